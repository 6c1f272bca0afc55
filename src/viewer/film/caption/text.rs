//! What a caption says.

use std::collections::BTreeSet;

use super::figure::Figure;
use super::hall;
use crate::drive::Run;
use crate::export::day::clock_time;
use crate::export::drive::furthest;
use crate::import::presets;
use crate::model::{
    FlatPlan, PieceCount, Plan, Space, Stop, Units, Weight, counted, filled_volume, grouped,
};
use crate::securing::Leg;
use crate::stage::DriveMoment;
use crate::viewer::scene3d::{Annotation, plan_annotations};
use crate::viewer::state::DisplayedPlans;
use crate::warehouse::Heat;

pub struct Caption {
    pub title: String,
    pub subtitle: String,
    /// What is going on, or on the closing card the verdict.
    pub remark: Option<String>,
    pub figures: Vec<Figure>,
    pub annotations: Vec<Annotation>,
}

impl Caption {
    /// The caption of one bay or of all, after `step` pieces.
    pub fn of(displayed: &DisplayedPlans, only_bay: Option<usize>, step: usize) -> Self {
        let mut caption = Self {
            title: String::new(),
            subtitle: String::new(),
            remark: None,
            figures: Vec::new(),
            annotations: plan_annotations(displayed, step),
        };
        let Some(plan) = displayed.plan() else {
            return caption;
        };
        let units = plan.scene.units;
        let is_alone = displayed.plans.len() == 1;
        caption.title = plan.scene.title.clone();
        if let Some(reel) = &displayed.drive {
            let moment = reel.at(step as f64);
            caption.subtitle = moment.describe();
            caption.figures = drive_figures(moment, units);
            if reel.after_stop > 0 {
                caption.subtitle += &format!(", after stop {}", reel.after_stop);
            }
            return caption;
        }
        match plan.as_flat() {
            Some(flat) if is_alone => {
                caption.subtitle = method_subtitle(plan);
                caption.figures = flat_figures(flat, step, units);
            }
            // Compared 2D plans have their methods and results in the annotations.
            Some(_) => {}
            None => {
                let bays: Vec<usize> = (0..displayed.stage.bays.len())
                    .filter(|&bay| only_bay.is_none_or(|only| only == bay))
                    .collect();
                caption.subtitle = spaces_subtitle(displayed, &bays, units);
                caption.figures = match displayed.flow() {
                    Some(_) => hall::figures(displayed, &bays, step),
                    None => load_figures(displayed, &bays, step, units),
                };
            }
        }
        if is_alone && plan.pieces_left() > 0 {
            let count = grouped(plan.pieces_left() as f64);
            caption.figures.push(Figure::new(count, "left over"));
        }
        caption
    }

    /// In a hall at work, the clock is one more figure, and the remark explains any heat map.
    pub fn at_work(
        mut self,
        displayed: &DisplayedPlans,
        position: f64,
        heat: Option<Heat>,
    ) -> Self {
        if let Some((_, second)) = displayed.day_at(position) {
            self.figures
                .push(Figure::new(clock_time(second), "at work"));
            self.remark = heat
                .map(|heat| format!("The darker the floor, the more {} in the day", heat.word()));
        }
        self
    }

    /// That of one bay, with what is left in it after a stop.
    pub fn on_the_road(displayed: &DisplayedPlans, bay: usize, after_stop: u32) -> Self {
        let aboard = stops(displayed, bay)
            .filter(|&stop| stop > Stop(after_stop))
            .count();
        Self::of(
            displayed,
            Some(bay),
            displayed.stage.bays[bay].steps.start + aboard,
        )
    }

    /// What the whole plan comes to, in at most six figures.
    pub fn closing(displayed: &DisplayedPlans, is_delivered: bool) -> Self {
        let mut caption = Self::of(displayed, None, displayed.stage.steps);
        let Some(plan) = displayed.plan() else {
            return caption;
        };
        let placed = displayed.stage.steps;
        caption.remark = Some(match displayed.report.faults().count() {
            0 if placed == 0 => "Nothing is loaded".into(),
            0 => "Every rule is kept".into(),
            faults => format!("The check finds {}", counted(faults, "fault")),
        });
        if displayed.flow().is_some() {
            caption
                .figures
                .splice(1..1, hall::totals(displayed, plan.scene.units));
            return caption;
        }
        let bays = 0..displayed.stage.bays.len();
        let done = if is_delivered { "delivered" } else { "loaded" };
        let noun = if placed == 1 { "piece" } else { "pieces" };
        caption.figures[0] = Figure::new(grouped(placed as f64), format!("{noun} {done}"));
        if is_delivered {
            caption.figures[1].name += " at departure";
        }

        let stops: BTreeSet<_> = bays.flat_map(|bay| stops(displayed, bay)).collect();
        if stops.len() > 1 {
            caption
                .figures
                .push(Figure::new(stops.len().to_string(), "stops"));
        }
        let legs = displayed
            .securing
            .iter()
            .filter_map(|securing| securing.leg_after(0));
        let items: u32 = legs.flat_map(Leg::counts).map(|(_, count)| count).sum();
        if items > 0 {
            let name = if items == 1 {
                "item of securing"
            } else {
                "items of securing"
            };
            caption
                .figures
                .push(Figure::new(grouped(items.into()), name));
        }
        if let [Some(figures)] = &displayed.figures[..]
            && plan.pieces_left() == 0
            && displayed.space(0).is_some_and(Space::uses_access)
        {
            caption.figures.push(Figure::new(
                plan.scene.units.show_length(figures.used_length),
                "length used",
            ));
        }
        caption
    }
}

/// The stop of each placement in a bay.
fn stops(displayed: &DisplayedPlans, bay: usize) -> impl Iterator<Item = Stop> {
    let load = displayed.plan_of(bay).as_load();
    let placements = displayed.placements(bay).iter();
    placements.filter_map(move |placement| Some(load?.0.cargo(placement.item).handling.stop))
}

/// The outcome of each run, once its manoeuvre is over.
fn drive_figures(moment: DriveMoment, units: Units) -> Vec<Figure> {
    let figure = |run: &Run| {
        let value = match run.fallen.len() {
            0 => "Nothing fell".into(),
            fallen => format!("{} fell", counted(fallen, "piece")),
        };
        let moved = match run.moved.len() {
            0 => String::new(),
            moved => format!(
                "; {} moved, up to {}",
                grouped(moved as f64),
                furthest(run, units)
            ),
        };
        Figure::new(value, run.fitting.label().to_lowercase() + &moved)
    };
    moment
        .runs
        .iter()
        .filter(|_| moment.is_over())
        .map(figure)
        .collect()
}

fn method_subtitle(plan: &Plan) -> String {
    let mut subtitle = plan.scene.describe_method();
    if plan.optimal {
        subtitle += " · optimal";
    }
    subtitle
}

fn flat_figures(flat: FlatPlan, step: usize, units: Units) -> Vec<Figure> {
    let so_far = flat.first(step);
    let total = counted(flat.count(), "piece");
    let mut figures = vec![
        Figure::new(grouped(so_far.count() as f64), format!("of {total}")),
        Figure::new(format!("{:.1}%", 100.0 * so_far.fill()), "full"),
    ];
    if let Some((name, ticks)) = so_far.objective() {
        figures.push(Figure::new(units.show_ticks(ticks), name));
    }
    figures
}

/// The name and the size of a single space, or else the number of spaces.
fn spaces_subtitle(displayed: &DisplayedPlans, bays: &[usize], units: Units) -> String {
    let &[bay] = bays else {
        let is_vehicle = |&bay: &usize| displayed.space(bay).is_some_and(Space::is_road_vehicle);
        let noun = if bays.iter().all(is_vehicle) {
            "vehicle"
        } else {
            "space"
        };
        return counted(bays.len(), noun);
    };
    let (Some(space), Some(figures)) = (displayed.space(bay), &displayed.figures[bay]) else {
        return String::new();
    };
    let name = if displayed.stage.bays.len() > 1 {
        displayed.bay_title(bay)
    } else {
        presets::title_of(space).into()
    };
    format!("{name} · {}", units.show_sides(&figures.size))
}

fn load_figures(
    displayed: &DisplayedPlans,
    bays: &[usize],
    step: usize,
    units: Units,
) -> Vec<Figure> {
    let mut totals = LoadTotals::default();
    for &bay in bays {
        totals.add_bay(displayed, bay, step);
    }
    let count = grouped(totals.pieces_aboard as f64);
    let percent_full = 100.0 * totals.volume_aboard / totals.capacity.max(1.0);
    let mut figures = vec![
        Figure::new(count, format!("of {}", totals.final_pieces.with_total())),
        Figure::new(format!("{percent_full:.1}%"), "full"),
    ];
    if totals.final_weight > Weight::ZERO {
        let weight = units.show_weight(totals.weight_aboard);
        figures.push(Figure::new(weight, "cargo"));
    }
    figures
}

/// Sums over some bays, of what is aboard at one step and of what will be at the end.
#[derive(Default)]
struct LoadTotals {
    pieces_aboard: usize,
    volume_aboard: f64,
    weight_aboard: Weight,
    final_pieces: PieceCount,
    final_weight: Weight,
    /// The volume of the spaces.
    capacity: f64,
}

impl LoadTotals {
    fn add_bay(&mut self, displayed: &DisplayedPlans, bay: usize, step: usize) {
        let Some((load, _)) = displayed.plan_of(bay).as_load() else {
            return;
        };
        let Some(figures) = &displayed.figures[bay] else {
            return;
        };
        let placements = displayed.placements(bay);
        let steps_done = step.saturating_sub(displayed.stage.bays[bay].steps.start);
        let aboard = &placements[..steps_done.min(placements.len())];

        self.pieces_aboard += aboard.len();
        self.volume_aboard += filled_volume(load, aboard);
        for placement in aboard {
            self.weight_aboard += load.cargo(placement.item).weight;
        }
        self.final_pieces.add(load, placements);
        self.final_weight += figures.weight;
        let [length, width, height] = figures.size.map(|side| side.as_f64());
        self.capacity += length * width * height;
    }
}
