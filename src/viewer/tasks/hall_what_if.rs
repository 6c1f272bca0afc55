//! Questions about a hall that are answered by simulating it with other forklifts, or another layout.

use std::sync::Arc;

use crate::model::{Plan, Scene, Space};
use crate::solver::{self, Control};
use crate::warehouse::{self, Day, Shift};

/// A plan, and its day or the reason why it has none.
#[derive(Clone)]
pub struct Outcome {
    pub plan: Arc<Plan>,
    pub day: Result<Arc<Day>, String>,
}

impl Outcome {
    pub fn of(plan: &Arc<Plan>, shift: Shift, control: &Control) -> Self {
        let day = warehouse::simulate(plan, shift, control).map(Arc::new);
        Self {
            plan: plan.clone(),
            day,
        }
    }
}

/// The same goods in another hall, with the forklifts and the vehicles of this one. The pins lapse.
pub fn in_other_layout(scene: &Scene, other: &Space, control: &Control) -> Option<Arc<Plan>> {
    let mut scene = scene.clone();
    let load = scene.problem.as_load_mut()?;
    let own = load.spaces.iter().find_map(|space| space.hall.clone())?;
    let mut space = other.clone();
    let hall = Arc::make_mut(space.hall.as_mut()?);
    hall.forklifts = own.forklifts;
    hall.inbound.clone_from(&own.inbound);
    load.spaces = vec![space];
    load.pins.clear();
    solver::solve(&Arc::new(scene), control, None)
        .ok()
        .map(Arc::new)
}
