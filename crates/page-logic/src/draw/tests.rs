use super::*;
use ketgraph_messages::figure::*;

fn svg(body: Body) -> String {
    draw(&Figure::new("id", "<i>", "\"", body), 400.0).unwrap().svg()
}

#[test]
fn labels_stay_text() {
    let svg = svg(Body::Bars(Bars::new(Axis::from_zero("a&b"), [Bar::signed("<b>x</b>\0", 1.0)])));
    assert!(svg.contains("&lt;b&gt;x&lt;/b&gt;") && svg.contains("a&amp;b"));
    assert!(!svg.contains("<b>") && !svg.contains("<i>") && !svg.contains('\0'));
}

#[test]
fn degenerate_data_draws_without_nan() {
    for points in [vec![], vec![(0.0, 0.0)], vec![(1.0, 1e300), (1.0, f64::NAN), (2.0, -1.0)]] {
        for axis in [Axis::log("x"), Axis::from_zero("x")] {
            let series = [Mark::Columns, Mark::Path]
                .map(|mark| Series::new("s", mark, Tone::Blue, points.clone()));
            assert!(
                !svg(Body::plot(axis.clone(), axis, series.to_vec(), vec![Rule::at_y(0.0, "τ")]))
                    .contains("NaN")
            );
        }
    }
}

#[test]
fn scales_invert_and_tick_roundly() {
    let linear = Scale::new(&Axis::from_zero(""), &mut [28.83].into_iter(), [200.0, 0.0]);
    assert_eq!(linear.ticks(42.0), [0.0, 5.0, 10.0, 15.0, 20.0, 25.0]);
    assert!((linear.value(linear.pixel(10.0)) - 10.0).abs() < 1e-12);
    assert_eq!(
        Scale::new(&Axis::log(""), &mut [1.0, 1e4].into_iter(), [0.0, 200.0]).ticks(64.0),
        [1.0, 100.0, 1e4]
    );
}
