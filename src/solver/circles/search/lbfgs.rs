//! Minimising a smooth function by L-BFGS, with a backtracking line search.

/// How many past steps shape the direction. Each costs four passes over the vector per iteration.
const MEMORY: usize = 6;
/// With no past steps, the direction is the gradient times this, which is about the inverse of the
/// curvature where two circles overlap.
const FIRST_SCALE: f64 = 0.2;
/// A step is remembered only if its curvature exceeds this, since it is divided by.
const MIN_CURVATURE: f64 = 1e-300;

/// No variable changes by more than this in one step, so that circles do not jump past each other.
const MAX_CHANGE: f64 = 1.0;
/// A step that is too long is shortened by this factor, and at most so many lengths are tried.
const BACKTRACKING_FACTOR: f64 = 0.35;
const MAX_STEP_TRIES: usize = 16;
/// The Armijo condition, with its usual constant: a step must gain this share of what the slope promises.
const SUFFICIENT_DECREASE: f64 = 1e-4;

/// The gain is measured over periods of so many iterations. A descent is abandoned if
/// [`PERIODS_TO_EXTRAPOLATE`] more periods of the same gain would not reach the cutoff.
const ITERATIONS_PER_PERIOD: usize = 12;
const PERIODS_TO_EXTRAPOLATE: f64 = 5.0;

/// When a descent ends.
pub struct Stopping {
    /// It has converged once the gradient is shorter than this.
    pub gradient_length: f64,
    pub max_iterations: usize,
    /// A value above this is of no use, so it gives up when it is unlikely to get that low.
    pub cutoff: f64,
}

/// Moves `point` downhill, and returns the function's value where it ends.
/// `function` returns its value at its first argument, and writes its gradient to the second.
pub fn minimise(
    point: &mut Vec<f64>,
    stopping: &Stopping,
    mut function: impl FnMut(&[f64], &mut [f64]) -> f64,
) -> f64 {
    let dimensions = point.len();
    let mut current = Sample::unevaluated(std::mem::take(point));
    current.evaluate(&mut function);
    let mut next = Sample::unevaluated(vec![0.0; dimensions]);
    let mut uphill = vec![0.0; dimensions];
    let mut history = History::default();
    let mut value_a_period_ago = f64::INFINITY;

    for iteration in 1..=stopping.max_iterations {
        if dot(&current.gradient, &current.gradient) < stopping.gradient_length.powi(2) {
            break;
        }
        if iteration.is_multiple_of(ITERATIONS_PER_PERIOD) {
            let gain = value_a_period_ago - current.value;
            if current.value - PERIODS_TO_EXTRAPOLATE * gain > stopping.cutoff {
                break;
            }
            value_a_period_ago = current.value;
        }
        history.apply_inverse_hessian(&current.gradient, &mut uphill);
        if !line_search(&current, &uphill, &mut next, &mut function) {
            break;
        }
        history.remember(&current, &next);
        std::mem::swap(&mut current, &mut next);
    }
    *point = current.point;
    current.value
}

/// A point, with the function's value and gradient there.
struct Sample {
    point: Vec<f64>,
    value: f64,
    gradient: Vec<f64>,
}

impl Sample {
    fn unevaluated(point: Vec<f64>) -> Self {
        Self {
            value: f64::INFINITY,
            gradient: vec![0.0; point.len()],
            point,
        }
    }

    fn evaluate(&mut self, function: &mut impl FnMut(&[f64], &mut [f64]) -> f64) {
        self.value = function(&self.point, &mut self.gradient);
    }
}

/// Tries ever shorter steps against `uphill`. Returns whether one gained enough, and then `next` is
/// where it ends.
fn line_search(
    current: &Sample,
    uphill: &[f64],
    next: &mut Sample,
    function: &mut impl FnMut(&[f64], &mut [f64]) -> f64,
) -> bool {
    let slope = dot(uphill, &current.gradient);
    let largest_change = uphill.iter().map(|part| part.abs()).fold(0.0, f64::max);
    let mut length = (MAX_CHANGE / largest_change).min(1.0);
    for _ in 0..MAX_STEP_TRIES {
        next.point.copy_from_slice(&current.point);
        add_scaled(&mut next.point, -length, uphill);
        next.evaluate(function);
        if next.value <= current.value - SUFFICIENT_DECREASE * length * slope {
            return true;
        }
        length *= BACKTRACKING_FACTOR;
    }
    false
}

/// One past step.
#[derive(Default)]
struct Correction {
    /// The literature's s.
    point_change: Vec<f64>,
    /// The literature's y.
    gradient_change: Vec<f64>,
    /// The dot product of the two.
    curvature: f64,
}

/// The last few steps, the oldest first. They stand in for the inverse of the Hessian.
#[derive(Default)]
struct History {
    corrections: Vec<Correction>,
}

impl History {
    /// The two-loop recursion: writes the estimated inverse Hessian times `gradient` to `result`.
    fn apply_inverse_hessian(&self, gradient: &[f64], result: &mut [f64]) {
        result.copy_from_slice(gradient);
        let mut alphas = [0.0; MEMORY];
        for (alpha, past) in alphas.iter_mut().zip(&self.corrections).rev() {
            *alpha = dot(&past.point_change, result) / past.curvature;
            add_scaled(result, -*alpha, &past.gradient_change);
        }
        let scale = self.corrections.last().map_or(FIRST_SCALE, |last| {
            last.curvature / dot(&last.gradient_change, &last.gradient_change)
        });
        for part in result.iter_mut() {
            *part *= scale;
        }
        for (alpha, past) in alphas.iter().zip(&self.corrections) {
            let beta = dot(&past.gradient_change, result) / past.curvature;
            add_scaled(result, alpha - beta, &past.point_change);
        }
    }

    fn remember(&mut self, from: &Sample, to: &Sample) {
        // A full history gives up its oldest step, whose vectors are used again.
        let mut step = if self.corrections.len() == MEMORY {
            self.corrections.remove(0)
        } else {
            Correction::default()
        };
        step.point_change.clone_from(&to.point);
        add_scaled(&mut step.point_change, -1.0, &from.point);
        step.gradient_change.clone_from(&to.gradient);
        add_scaled(&mut step.gradient_change, -1.0, &from.gradient);
        step.curvature = dot(&step.point_change, &step.gradient_change);
        if step.curvature > MIN_CURVATURE {
            self.corrections.push(step);
        }
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    // Separate sums, which the compiler can keep in one vector register.
    const LANES: usize = 4;
    let (a_chunks, a_rest) = a.as_chunks::<LANES>();
    let (b_chunks, b_rest) = b.as_chunks::<LANES>();
    let mut sums = [0.0; LANES];
    for (a, b) in a_chunks.iter().zip(b_chunks) {
        for lane in 0..LANES {
            sums[lane] += a[lane] * b[lane];
        }
    }
    let rest: f64 = a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum();
    sums.iter().sum::<f64>() + rest
}

/// `sum += factor * term`
fn add_scaled(sum: &mut [f64], factor: f64, term: &[f64]) {
    for (sum, term) in sum.iter_mut().zip(term) {
        *sum += factor * term;
    }
}
