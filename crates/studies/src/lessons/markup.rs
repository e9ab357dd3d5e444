//! From Markdown with LaTeX to HTML with MathML.

use super::fences::mistake;
use ketgraph_base::error::Result;
use ketgraph_messages::lessons::glossary;
use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};
use pulldown_cmark::html::push_html;
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

/// A link may lead to a page or a mailbox, but may not run a script.
fn is_harmless(address: &str) -> bool {
    let scheme = address
        .split_once(':')
        .map(|parts| parts.0)
        .filter(|scheme| !scheme.contains(['/', '#', '?']));
    scheme.is_none_or(|scheme| ["http", "https", "mailto"].contains(&&*scheme.to_lowercase()))
}

/// The glossary's terms that have had no tip yet.
#[derive(Default)]
pub struct Tips(Vec<(&'static str, &'static str)>);

/// Where the term stands as a word of its own, in the singular or the plural.
fn find(text: &str, term: &str) -> Option<std::ops::Range<usize>> {
    text.match_indices(term).find_map(|(start, _)| {
        let end = start + term.len() + usize::from(text[start + term.len()..].starts_with('s'));
        let is_word = !text[..start].ends_with(char::is_alphanumeric)
            && !text[end..].starts_with(char::is_alphanumeric);
        is_word.then_some(start..end)
    })
}

impl Tips {
    pub fn all() -> Self {
        Self(glossary().collect())
    }

    fn add(&mut self, mut text: &str, events: &mut Vec<Event>) {
        loop {
            let found = self
                .0
                .iter()
                .enumerate()
                .filter_map(|(place, entry)| Some((place, find(text, entry.0)?)));
            let Some((place, span)) = found.min_by_key(|found| found.1.start) else { break };
            let (_, definition) = self.0.remove(place);
            let term = maud::html! { dfn tabindex="0" { (text[span.clone()]) span role="tooltip" { (definition) } } };
            events.push(Event::Text(text[..span.start].to_owned().into()));
            events.push(Event::InlineHtml(term.into_string().into()));
            text = &text[span.end..];
        }
        events.push(Event::Text(text.to_owned().into()));
    }
}

pub fn html(markdown: &str) -> Result<String> {
    with_tips(markdown, &mut Tips::default())
}

/// For a label, which holds no paragraphs.
pub fn inline(markdown: &str) -> Result<String> {
    Ok(html(markdown)?.replace("<p>", "").replace("</p>", ""))
}

pub fn with_tips(markdown: &str, tips: &mut Tips) -> Result<String> {
    let converter = LatexToMathML::new(MathCoreConfig::default())
        .map_err(|_| mistake("formulas cannot be set."))?;
    let formula = |latex: &str, display| -> Result<Event> {
        let converted = converter
            .convert_with_local_state(latex, display)
            .map_err(|_| mistake(format!("the formula “{latex}” cannot be read.")))?;
        Ok(Event::InlineHtml(converted.mathml.into()))
    };
    let mut events = Vec::new();
    // The end of a heading, a link, an image or code that is open. Tips stay out of those.
    let mut plain_until: Option<TagEnd> = None;
    for event in Parser::new_ext(
        markdown,
        Options::ENABLE_MATH | Options::ENABLE_SMART_PUNCTUATION | Options::ENABLE_TABLES,
    ) {
        match &event {
            Event::Start(
                tag @ (Tag::Heading { .. }
                | Tag::Link { .. }
                | Tag::Image { .. }
                | Tag::CodeBlock(_)),
            ) => {
                plain_until.get_or_insert(tag.to_end());
            }
            Event::End(end) if plain_until == Some(*end) => plain_until = None,
            _ => {}
        }
        match event {
            Event::InlineMath(latex) => events.push(formula(&latex, MathDisplay::Inline)?),
            Event::DisplayMath(latex) => events.push(formula(&latex, MathDisplay::Block)?),
            Event::Html(markup) | Event::InlineHtml(markup) => events.push(Event::Text(markup)),
            Event::Start(Tag::Link { dest_url, .. }) if !is_harmless(&dest_url) => {
                return Err(mistake("a link must lead to a web page or a mailbox."));
            }
            Event::Text(text) if plain_until.is_none() => tips.add(&text, &mut events),
            event => events.push(event),
        }
    }
    let mut html = String::new();
    push_html(&mut html, events.into_iter());
    Ok(html)
}
