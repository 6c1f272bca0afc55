//! The lines of the page's lists: cargo to look up, and things to tick off.

use maud::{Markup, html};

use crate::export::instructions::cargo::Entry;
use crate::export::instructions::pick::Pick;
use crate::model::{Colour, ItemId, Load, Plan, grouped, printable};

/// A list of cargo with no ticks. The script takes the names of the rows from these.
pub fn legend(plan: &Plan, entries: &[Entry]) -> Markup {
    html! {
        ul.legend {
            @for entry in entries {
                li data-rows=(entry.item.0 + 1) {
                    div { (cargo(plan, entry.item, entry.count, "", &entry.detail)) }
                }
            }
        }
    }
}

/// A list of cargo to fetch or to take out.
pub fn picks(plan: &Plan, load: &Load, picks: &[Pick]) -> Markup {
    html! {
        ul {
            @for pick in picks {
                @let detail = load.cargo(pick.item).describe(plan.scene.units);
                li data-rows=(rows_of(load, pick.item)) {
                    (to_tick(cargo(plan, pick.item, pick.steps.len(), &pick.way, &detail)))
                }
            }
        }
    }
}

/// The numbers by which a search finds a row: its own, and for a built pallet those of its cartons.
fn rows_of(load: &Load, item: ItemId) -> String {
    let cartons = load
        .cargo(item)
        .built
        .iter()
        .flat_map(|built| &built.contents);
    let mut rows: Vec<_> = cartons.map(|carton| carton.item).chain([item]).collect();
    rows.sort_unstable();
    rows.dedup();
    let numbers: Vec<_> = rows.iter().map(|row| (row.0 + 1).to_string()).collect();
    numbers.join(" ")
}

/// A line all of which can be pressed to tick it.
pub fn to_tick(contents: Markup) -> Markup {
    html! { label { input type="checkbox"; (contents) } }
}

/// Some pieces of a row. `bdi` keeps a name that is written from right to left from turning its line round.
pub fn cargo(plan: &Plan, item: ItemId, count: usize, way: &str, detail: &str) -> Markup {
    html! {
        (swatch(plan.item(item).colour, item.0 + 1))
        span.words {
            span.what { (grouped(count as f64)) " × " bdi { (printable(&plan.name_with_id(item))) } }
            @if !way.is_empty() { em { (printable(way)) } }
            small { (printable(detail)) }
        }
    }
}

/// A patch of colour, with the number that stands on the same thing in the pictures.
pub fn swatch(colour: Colour, number: usize) -> Markup {
    let ink = if colour.is_dark() { ";color:#fff" } else { "" };
    html! { b.swatch style={ "background:" (colour) (ink) } { (number) } }
}
