//! A plan in a few lines of plain text.

use crate::model::{
    Cost, Figures, Flat, Load, LoadedSpace, PieceCount, Plan, Units, Weight, counted, grouped,
    printable, shortened,
};

/// A longer list is cut; the plan file has all of it.
const MAX_LINES: usize = 50;

pub fn to_text(plan: &Plan) -> String {
    let scene = &plan.scene;
    let mut lines = vec![printable(&scene.title), headline(plan)];
    if let Some((load, spaces)) = plan.as_load() {
        let described = spaces
            .iter()
            .enumerate()
            .map(|(index, space)| space_lines(index, load, space, scene.units));
        push_some(&mut lines, described, "space");
        let unused = load.spaces.iter().filter(|_| spaces.is_empty());
        lines.extend(unused.map(|space| {
            format!(
                "  {} ({}) is empty",
                shortened(&space.name, 60),
                space.describe_size(scene.units)
            )
        }));
    }
    lines.extend(
        plan.as_flat()
            .map(|flat| format!("  {}", flat_figures(plan, flat))),
    );
    if !plan.unplaced.is_empty() {
        lines.push("Left over:".into());
        let leftovers = plan.unplaced.iter().map(|left| {
            let name = shortened(&scene.problem.item(left.item).name, 60);
            format!(
                "  {} × {name}: {} ({})",
                grouped(left.quantity.into()),
                left.reason.label(),
                left.reason.word()
            )
        });
        push_some(&mut lines, leftovers, "row");
    }
    lines.retain(|line| !line.is_empty());
    lines.join("\n") + "\n"
}

/// Such as `55 of 58 pieces placed in 2 spaces`.
pub fn headline(plan: &Plan) -> String {
    let placed = plan.placed_items().len();
    let mut line = format!(
        "{} of {} placed",
        grouped(placed as f64),
        counted(plan.scene.problem.pieces(), "piece")
    );
    if let Some((load, spaces)) = plan.as_load() {
        line += &format!(" in {}", counted(spaces.len(), "space"));
        if load.spaces.iter().any(|space| space.cost != Cost::ONE) {
            let cost = Cost(
                spaces
                    .iter()
                    .map(|loaded| load.space(loaded.space).cost.0)
                    .sum(),
            );
            line += &format!(", cost {}", grouped(cost.value()));
        }
    }
    if plan.optimal && placed > 0 {
        line + " (optimal)"
    } else {
        line
    }
}

/// Such as `height 19 mm, 69.7% full, lower bound 14 mm`.
pub fn flat_figures(plan: &Plan, flat: Flat) -> String {
    let units = plan.scene.units;
    let objective = flat
        .objective()
        .map(|(name, ticks)| format!("{name} {}", units.show_ticks(ticks)));
    let bound = plan
        .lower_bound
        .filter(|_| !plan.optimal)
        .map(|bound| format!("lower bound {}", units.show_length(bound)));
    [
        objective,
        Some(format!("{:.1}% full", 100.0 * flat.fill())),
        bound,
    ]
    .into_iter()
    .flatten()
    .collect::<Vec<_>>()
    .join(", ")
}

fn push_some(lines: &mut Vec<String>, all: impl ExactSizeIterator<Item = String>, noun: &str) {
    let more = all.len().saturating_sub(MAX_LINES);
    lines.extend(all.take(MAX_LINES));
    if more > 0 {
        lines.push(format!(
            "  … and {}; --json lists all",
            counted(more, &format!("more {noun}"))
        ));
    }
}

fn space_lines(index: usize, load: &Load, loaded: &LoadedSpace, units: Units) -> String {
    let space = load.space(loaded.space);
    let figures = Figures::of(load, space, &loaded.placements);
    let mut text = format!(
        "  {}. {} ({}): {}, {:.1}% full, length used {}",
        index + 1,
        shortened(&space.name, 60),
        units.show_sides(&figures.size),
        PieceCount::of(load, &loaded.placements),
        figures.fill * 100.0,
        units.show_length(figures.used_length),
    );
    if figures.weight > Weight::ZERO {
        text += &format!(", {}", units.show_share(figures.weight, space.payload));
        let axles = figures
            .axles
            .iter()
            .map(|axle| format!("{} {}", axle.name, units.show_share(axle.load, axle.limit)));
        if space.axles.is_some() {
            text += &format!("\n     axles: {}", axles.collect::<Vec<_>>().join(", "));
        }
    }
    for usage in space
        .hall
        .iter()
        .flat_map(|hall| hall.usage(&loaded.placements))
    {
        text += &format!(
            "\n     {}: {}",
            shortened(&usage.name, 40),
            usage.describe()
        );
    }
    text
}
