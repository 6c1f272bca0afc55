//! What a caption says.

use std::collections::BTreeSet;

use super::figure::Figure;
use super::hall;
use crate::drive::Run;
use crate::export::day::clock_time;
use crate::export::drive::furthest;
use crate::import::presets;
use crate::model::{FlatPlan, Plan, Space, Stop, Totals, Units, Weight, counted, grouped};
use crate::securing::Leg;
use crate::stage::DriveMoment;
use crate::viewer::scene3d::{Annotation, plan_annotations};
use crate::viewer::state::DisplayedPlans;
use crate::warehouse::Heat;
use crate::words::{Value, message};

pub struct Caption {
    pub title: String,
    pub subtitle: String,
    /// The verdict, if the load should not set out as it is planned.
    pub alarm: Option<String>,
    /// What is going on, or on the closing card the verdict.
    pub remark: Option<String>,
    pub figures: Vec<Figure>,
    pub annotations: Vec<Annotation>,
}

impl Caption {
    /// The caption of one berth or of all, after `step` pieces.
    pub fn of(displayed: &DisplayedPlans, only_berth: Option<usize>, step: usize) -> Self {
        let verdict = displayed.report.verdict();
        let mut caption = Self {
            title: String::new(),
            subtitle: String::new(),
            alarm: verdict.is_alarming().then(|| verdict.text()),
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
        if let Some(replay) = &displayed.drive {
            let moment = replay.at(step as f64);
            caption.subtitle = moment.describe();
            caption.figures = drive_figures(moment, units);
            if replay.after_stop > 0 {
                caption.subtitle += &format!(", after stop {}", replay.after_stop);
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
                let berths: Vec<usize> = (0..displayed.stage.berths.len())
                    .filter(|&berth| only_berth.is_none_or(|only| only == berth))
                    .collect();
                caption.subtitle = spaces_subtitle(displayed, &berths, units);
                let [aboard, all] =
                    [step, usize::MAX].map(|step| totals_after(displayed, &berths, step));
                caption.figures = match displayed.stage.days.get(only_berth.unwrap_or(0)) {
                    Some(shown) => hall::figures(&shown.day, aboard, all),
                    None => progress_figures(aboard, all, units),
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

    /// The caption of one berth, with what is left in it after a stop.
    pub fn on_the_road(displayed: &DisplayedPlans, berth: usize, after_stop: u32) -> Self {
        let aboard = stops(displayed, berth)
            .filter(|&stop| stop > Stop(after_stop))
            .count();
        Self::of(
            displayed,
            Some(berth),
            displayed.stage.berths[berth].steps.start + aboard,
        )
    }

    /// What the whole plan comes to, in at most seven figures.
    pub fn closing(displayed: &DisplayedPlans, is_delivered: bool) -> Self {
        let mut caption = Self::of(displayed, None, displayed.stage.steps);
        let Some(plan) = displayed.plan() else {
            return caption;
        };
        let berths: Vec<_> = (0..displayed.stage.berths.len()).collect();
        let totals = totals_after(displayed, &berths, usize::MAX);
        caption.remark = Some(match displayed.stage.steps {
            0 => "Nothing is loaded".into(),
            _ => displayed.report.verdict().text(),
        });
        if displayed.flow().is_some() {
            caption
                .figures
                .splice(1..1, hall::totals(displayed, plan.scene.units));
            return caption;
        }
        let figures = &mut caption.figures;
        figures[0] = Figure::count(totals.pieces, ["piece", "pieces"]);
        if is_delivered {
            figures[0].name += " delivered";
            figures[1].name += " at departure";
        } else {
            figures[0].name += " loaded";
        }
        let stops: BTreeSet<_> = berths
            .iter()
            .flat_map(|&berth| stops(displayed, berth))
            .collect();
        if stops.len() > 1 {
            figures.push(Figure::new(stops.len().to_string(), "stops"));
        }
        let departures = displayed.securing.iter().filter_map(|own| own.leg_after(0));
        let items: u32 = departures
            .flat_map(Leg::counts)
            .map(|(_, count)| count)
            .sum();
        if items > 0 {
            let names = ["item of securing", "items of securing"];
            figures.push(Figure::count(items as usize, names));
        }
        if let [Some(only)] = &displayed.figures[..]
            && plan.pieces_left() == 0
            && displayed.space(0).is_some_and(Space::uses_access)
        {
            let length = plan.scene.units.show_length(only.used_length);
            figures.push(Figure::new(length, "length used"));
        }
        caption
    }
}

/// The stop of each placement in a berth.
fn stops(displayed: &DisplayedPlans, berth: usize) -> impl Iterator<Item = Stop> {
    let load = displayed.plan_of(berth).as_load();
    let placements = displayed.placements(berth).iter();
    placements.filter_map(move |placement| Some(load?.0.cargo(placement.item).handling.stop))
}

/// The outcome of each run, once its manoeuvre is over.
fn drive_figures(moment: DriveMoment, units: Units) -> Vec<Figure> {
    let figure = |run: &Run| {
        let fallen = message!("drive-fallen", fallen = run.fallen.len());
        let state = if run.is_of_pallet {
            run.state()
        } else {
            run.fitting.label()
        };
        let fitting = Value::Name(state.to_lowercase());
        let (count, furthest) = (run.moved.len(), furthest(run, units));
        let moved = message!("drive-moved", fitting, count, furthest);
        Figure::new(fallen.text(units), moved.text(units))
    };
    let ended_runs = moment.runs.iter().filter(|_| moment.is_over());
    ended_runs.map(figure).collect()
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
    let mut figures = progress_figures(Totals::of_flat(so_far), Totals::of_flat(flat), units);
    if let Some((name, ticks)) = so_far.objective() {
        figures.push(Figure::new(units.show_ticks(ticks), name));
    }
    figures
}

/// The name and the size of a single space, or else the number of spaces.
fn spaces_subtitle(displayed: &DisplayedPlans, berths: &[usize], units: Units) -> String {
    let &[berth] = berths else {
        let is_vehicle =
            |&berth: &usize| displayed.space(berth).is_some_and(Space::is_road_vehicle);
        let noun = if berths.iter().all(is_vehicle) {
            "vehicle"
        } else {
            "space"
        };
        return counted(berths.len(), noun);
    };
    let (Some(space), Some(figures)) = (displayed.space(berth), &displayed.figures[berth]) else {
        return String::new();
    };
    let name = if displayed.stage.berths.len() > 1 {
        displayed.berth_title(berth)
    } else {
        presets::title_of(space).into()
    };
    format!("{name} · {}", units.show_sides(&figures.size))
}

/// What is aboard some berths after a step of the playback.
fn totals_after(displayed: &DisplayedPlans, berths: &[usize], step: usize) -> Totals {
    let of_berth = |&berth: &usize| {
        let (load, _) = displayed.plan_of(berth).as_load()?;
        let (space, placements) = (displayed.space(berth)?, displayed.placements(berth));
        let steps = step.saturating_sub(displayed.stage.berths[berth].steps.start);
        Some(Totals::after_steps(load, space, placements, steps))
    };
    berths.iter().filter_map(of_berth).sum()
}

/// The figures that count up while cargo is loaded, until `aboard` has become `all`.
fn progress_figures(aboard: Totals, all: Totals, units: Units) -> Vec<Figure> {
    let part_of = |count: usize, total: usize, noun| {
        let name = format!("of {}", counted(total, noun));
        Figure::new(grouped(count as f64), name)
    };
    let mut figures = vec![
        part_of(aboard.pieces, all.pieces, "piece"),
        Figure::new(aboard.show_fill(), "full"),
    ];
    if all.weight > Weight::ZERO {
        figures.push(Figure::new(units.show_weight(aboard.weight), "cargo"));
    }
    if all.pallets > 0 {
        figures.push(part_of(aboard.pallets, all.pallets, "pallet"));
    }
    figures
}
