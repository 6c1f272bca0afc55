//! Lines and words laid over the stage: a strip's height, and what each plan beside another is.

use crate::model::{Flat, Length, X, Y, Z, extent};
use crate::stage::StagePoint;
use crate::viewer::camera::ViewPreset;
use crate::viewer::state::{Appearance, DisplayedPlans};

pub struct Annotation {
    pub line: Option<[StagePoint; 2]>,
    pub at: StagePoint,
    /// Whether the words start at their point, rather than being centred over it.
    pub is_beside: bool,
    pub text: String,
}

/// After `step` pieces.
pub fn plan_annotations(displayed: &DisplayedPlans, step: usize) -> Vec<Annotation> {
    let mut annotations = Vec::new();
    for (index, bay) in displayed.stage.bays.iter().enumerate() {
        let plan = displayed.plan_of(index);
        let so_far = plan.as_flat().map(|flat| flat.first(step));
        let measure = so_far.and_then(Flat::objective);
        let value = measure.map(|(_, ticks)| plan.scene.units.show_ticks(ticks));
        if let Some((_, height)) =
            measure.filter(|(_, height)| *height > 0.0 && so_far.is_some_and(Flat::is_strip))
        {
            let ends = [0.0, bay.size[X] + 0.2].map(|x| {
                [
                    bay.origin[X] + x,
                    displayed.stage.length(Length(height as i64)),
                    0.0,
                ]
            });
            annotations.push(Annotation {
                line: Some(ends),
                at: ends[1],
                is_beside: true,
                text: value.clone().unwrap_or_default(),
            });
        }
        if displayed.plans.len() > 1 && bay.steps.start == 0 {
            let at = [
                (bay.outer.min[X] + bay.outer.max[X]) / 2.0,
                bay.outer.max[Y] - 0.2,
                bay.outer.max[Z],
            ];
            let value = value.map(|value| format!(": {value}")).unwrap_or_default();
            annotations.push(Annotation {
                line: None,
                at,
                is_beside: false,
                text: displayed.bay_title(index) + &value,
            });
        }
    }
    annotations
}

/// The inside sizes of each space that a view without perspective shows, and the length used.
pub fn dimension_annotations(
    displayed: &DisplayedPlans,
    appearance: &Appearance,
    view: ViewPreset,
) -> Vec<Annotation> {
    let (along, up) = match view {
        ViewPreset::Perspective => return Vec::new(),
        ViewPreset::Top => (X, Y),
        ViewPreset::Side => (X, Z),
        ViewPreset::Door => (Y, Z),
    };
    let mut annotations = Vec::new();
    for (index, (bay, figures)) in displayed
        .stage
        .bays
        .iter()
        .zip(&displayed.figures)
        .enumerate()
        .filter(|(index, _)| appearance.shows_bay(*index))
        .take(12)
    {
        let (Some(figures), units) = (figures, displayed.plan_of(index).scene.units) else {
            continue;
        };
        let gap = 0.03 * bay.size[along].max(bay.size[up]);
        let point = |first: f32, second: f32| {
            std::array::from_fn(|axis| {
                bay.origin[axis]
                    + if axis == along {
                        first
                    } else if axis == up {
                        second
                    } else {
                        0.0
                    }
            })
        };
        let (front, back) = extent(displayed.placements(index), X);
        let mut spans = vec![([Length::ZERO, figures.size[along]], 1.0, "")];
        spans.extend(
            (along == X && figures.used_length < figures.size[X] && back > front).then_some((
                [front, back],
                2.4,
                " used",
            )),
        );
        for (ends, row, remark) in spans {
            let ([from, to], height) = (
                ends.map(|end| displayed.stage.length(end)),
                bay.size[up] + row * gap,
            );
            let text = units.show_length(ends[1] - ends[0]) + remark;
            annotations.push(Annotation {
                line: Some([point(from, height), point(to, height)]),
                at: point((from + to) / 2.0, height),
                is_beside: false,
                text,
            });
        }
        let [low, middle, high] =
            [0.0, 0.5, 1.0].map(|share| point(bay.size[along] + gap / 2.0, bay.size[up] * share));
        annotations.push(Annotation {
            line: Some([low, high]),
            at: middle,
            is_beside: true,
            text: units.show_length(figures.size[up]),
        });
    }
    annotations
}
