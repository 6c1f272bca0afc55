//! Solving a scene, and watching or cancelling the solve.

use std::sync::Arc;

use tracing::info_span;

use super::doc_example::van_example;
use super::error::Error;
use super::plan::Plan;
use super::scene::Scene;
use crate::solver::{self, Control, Observer};

/// Packs a scene by the method and within the budget of its `solver` settings.
///
/// ```
#[doc = van_example!()]
/// let plan = solve(&scene)?;
/// assert_eq!(plan.pieces_placed(), 2);
/// # Ok::<(), Error>(())
/// ```
pub fn solve(scene: &Scene) -> Result<Plan, Error> {
    run(scene, &Control::default(), None)
}

/// Packs as [`solve`] does, while `control` lets any thread follow or cancel it.
///
/// `on_better_plan` gets each plan that a search finds on its way. It runs on one of the solver's
/// threads, which waits for it. A solve that makes its plan in one go never calls it, and the plan
/// returned may be better than the last one that it got.
///
/// ```
/// use loadbay::{Scene, SolveControl, solve_with};
///
/// // Settle for the first plan that places everything.
/// let scene = Scene::open_with("scenes/container.ron", &["--time", "60"])?;
/// let control = SolveControl::new();
/// let plan = solve_with(&scene, &control, |plan| {
///     if plan.pieces_left() == 0 {
///         control.cancel();
///     }
/// })?;
/// assert_eq!(plan.pieces_left(), 0);
/// # Ok::<(), loadbay::Error>(())
/// ```
pub fn solve_with(
    scene: &Scene,
    control: &SolveControl,
    mut on_better_plan: impl FnMut(Plan) + Send,
) -> Result<Plan, Error> {
    control.0.set_progress(0.0);
    let plan = run(
        scene,
        &control.0,
        Some(&mut |plan| on_better_plan(Plan(plan))),
    );
    control.0.set_progress(1.0);
    plan
}

fn run(scene: &Scene, control: &Control, observer: Observer) -> Result<Plan, Error> {
    let _span = info_span!("solving").entered();
    solver::solve(&scene.model, control, observer)
        .map(Plan)
        .map_err(Error::new)
}

/// A handle on one call of [`solve_with`]. Its clones are handles on the same call.
///
/// ```
#[doc = van_example!()]
/// let control = SolveControl::new();
/// let solving = std::thread::spawn({
///     let control = control.clone();
///     move || solve_with(&scene, &control, |_| {})
/// });
/// println!("{:.0}% done", 100.0 * control.progress());
/// control.cancel();
/// let best_so_far = solving.join().unwrap()?;
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct SolveControl(Arc<Control>);

impl SolveControl {
    /// A handle that is not cancelled.
    ///
    /// ```
    /// assert!(!loadbay::SolveControl::new().is_cancelled());
    /// ```
    pub fn new() -> Self {
        Self::default()
    }

    /// Asks the solve to end soon with the best plan that it has. This cannot be undone, and holds
    /// for a solve that has yet to start.
    ///
    /// ```
    #[doc = van_example!()]
    /// let control = SolveControl::new();
    /// control.cancel();
    /// let hurried = solve_with(&scene, &control, |_| {})?;
    /// assert!(check(&hurried).is_sound());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn cancel(&self) {
        self.0.stop();
    }

    /// Whether it has been cancelled.
    ///
    /// ```
    /// let control = loadbay::SolveControl::new();
    /// control.clone().cancel();
    /// assert!(control.is_cancelled());
    /// ```
    pub fn is_cancelled(&self) -> bool {
        self.0.is_stopped()
    }

    /// How far the solve is, from 0 to 1. It is an estimate, and is 1 once the solve has ended.
    ///
    /// ```
    #[doc = van_example!()]
    /// let control = SolveControl::new();
    /// solve_with(&scene, &control, |_| {})?;
    /// assert_eq!(control.progress(), 1.0);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn progress(&self) -> f64 {
        f64::from(self.0.progress())
    }
}
