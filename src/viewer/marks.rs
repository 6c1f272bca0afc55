//! Lines and words laid over the stage: a strip's height, and what each plan beside another is.

use super::shown::Shown;
use crate::export::stage::StagePoint;
use crate::model::{Flat, Length, X, Y, Z};

pub struct Mark {
    pub line: Option<[StagePoint; 2]>,
    pub at: StagePoint,
    /// Whether the words start at their point, rather than being centred over it.
    pub is_beside: bool,
    pub text: String,
}

/// After `step` pieces.
pub fn marks(shown: &Shown, step: usize) -> Vec<Mark> {
    let mut marks = Vec::new();
    for (index, bay) in shown.stage.bays.iter().enumerate() {
        let plan = shown.plan_of(index);
        let so_far = plan.as_flat().map(|flat| flat.first(step));
        let measure = so_far.and_then(Flat::objective);
        let value = measure.map(|(_, ticks)| plan.scene.units.show_ticks(ticks));
        if let Some((_, height)) = measure.filter(|(_, height)| *height > 0.0 && so_far.is_some_and(Flat::is_strip)) {
            let ends =
                [0.0, bay.size[X] + 0.2].map(|x| [bay.origin[X] + x, shown.stage.length(Length(height as i64)), 0.0]);
            marks.push(Mark {
                line: Some(ends),
                at: ends[1],
                is_beside: true,
                text: value.clone().unwrap_or_default(),
            });
        }
        if shown.plans.len() > 1 && bay.steps.start == 0 {
            let at = [(bay.outer.min[X] + bay.outer.max[X]) / 2.0, bay.outer.max[Y] - 0.2, bay.outer.max[Z]];
            let value = value.map(|value| format!(": {value}")).unwrap_or_default();
            marks.push(Mark { line: None, at, is_beside: false, text: plan.scene.describe_method() + &value });
        }
    }
    marks
}
