//! Ties what is shown to the request that it came from. Replies may come late, and in any order.

/// Goes with a request, and comes back with its replies.
#[derive(Clone, Debug, PartialEq)]
pub struct Ticket<R> {
    number: u32,
    request: R,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Requests<R> {
    issued: u32,
    /// Replies to earlier tickets are of no use.
    oldest_of_use: u32,
    latest: Option<Ticket<R>>,
    shown: Option<Ticket<R>>,
}

impl<R> Default for Requests<R> {
    fn default() -> Self {
        Self { issued: 0, oldest_of_use: 0, latest: None, shown: None }
    }
}

impl<R: Clone + PartialEq> Requests<R> {
    pub fn ask(&mut self, request: R) -> Ticket<R> {
        self.issued += 1;
        self.latest.insert(Ticket { number: self.issued, request }).clone()
    }

    /// Nothing is shown, and no reply that is on its way will be.
    pub fn clear(&mut self) {
        *self =
            Self { issued: self.issued, oldest_of_use: self.issued + 1, latest: None, shown: None };
    }

    pub fn is_latest(&self, ticket: &Ticket<R>) -> bool {
        self.latest.as_ref().is_some_and(|latest| latest.number == ticket.number)
    }

    /// Whether this reply is to be shown, which it is unless a newer one has been.
    pub fn receive(&mut self, ticket: &Ticket<R>) -> bool {
        let is_of_use = ticket.number >= self.oldest_of_use;
        if is_of_use {
            self.oldest_of_use = ticket.number;
            self.shown = Some(ticket.clone());
        }
        is_of_use
    }

    /// The request whose result is on the page.
    pub fn shown(&self) -> Option<&R> {
        self.shown.as_ref().map(|shown| &shown.request)
    }

    /// Whether the page shows the result of another request than the latest.
    pub fn is_stale(&self) -> bool {
        self.shown()
            .zip(self.latest.as_ref())
            .is_some_and(|(shown, latest)| *shown != latest.request)
    }
}
