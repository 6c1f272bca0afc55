//! Soft circles in a container that presses on them, brought to rest by L-BFGS.
//!
//! The energy is the sum of the squared overlaps plus a pressure times the container's size, so the
//! container shrinks as far as the circles let it.

const MEMORY: usize = 6;

/// Circles whose radii are about 1.
pub struct Press {
    pub radii: Vec<f64>,
    /// Of a strip; `None` for a round container.
    pub width: Option<f64>,
    /// The pairs that were near each other at `listed_at`.
    pairs: Vec<(usize, usize, f64)>,
    listed_at: Vec<f64>,
    /// Pairs and circles looked at so far.
    pub work: usize,
}

/// A circle may move half of this before the pairs are listed anew.
const SKIN: f64 = 0.9;

fn dot(a: &[f64], b: &[f64]) -> f64 {
    // Four sums at a time, which the compiler can keep in vector registers.
    let ((a4, a_rest), (b4, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let sums = a4.iter().zip(b4).fold([0.0; 4], |s, (a, b)| {
        [
            s[0] + a[0] * b[0],
            s[1] + a[1] * b[1],
            s[2] + a[2] * b[2],
            s[3] + a[3] * b[3],
        ]
    });
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

fn add_scaled(sum: &mut [f64], factor: f64, term: &[f64]) {
    sum.iter_mut()
        .zip(term)
        .for_each(|(sum, term)| *sum += factor * term);
}

impl Press {
    pub fn new(radii: Vec<f64>, width: Option<f64>) -> Self {
        Self {
            radii,
            width,
            pairs: Vec::new(),
            listed_at: Vec::new(),
            work: 0,
        }
    }

    /// `state` is x and y of each circle, and then the container's size.
    fn energy(&mut self, state: &[f64], pressure: f64, gradient: &mut [f64]) -> f64 {
        let last = state.len() - 1;
        if self.listed_at.len() != last
            || self
                .listed_at
                .iter()
                .zip(state)
                .any(|(then, now)| (then - now).abs() > SKIN * 0.35)
        {
            self.list_pairs(&state[..last]);
        }
        gradient.fill(0.0);
        gradient[last] = pressure;
        let mut energy = pressure * state[last];
        for &(a, b, reach) in &self.pairs {
            let (dx, dy) = (state[a] - state[b], state[a + 1] - state[b + 1]);
            let squared = dx * dx + dy * dy;
            if squared < reach * reach {
                let distance = squared.sqrt().max(1e-12);
                let push = 2.0 * (reach - distance) / distance;
                energy += (reach - distance).powi(2);
                (gradient[a], gradient[a + 1]) =
                    (gradient[a] - push * dx, gradient[a + 1] - push * dy);
                (gradient[b], gradient[b + 1]) =
                    (gradient[b] + push * dx, gradient[b + 1] + push * dy);
            }
        }
        for (circle, &radius) in self.radii.iter().enumerate() {
            let (x, y) = (state[2 * circle], state[2 * circle + 1]);
            let mut press = |overlap: f64, [along_x, along_y, along_size]: [f64; 3]| {
                if overlap > 0.0 {
                    energy += overlap * overlap;
                    gradient[2 * circle] += 2.0 * overlap * along_x;
                    gradient[2 * circle + 1] += 2.0 * overlap * along_y;
                    gradient[last] += 2.0 * overlap * along_size;
                }
            };
            if let Some(width) = self.width {
                press(radius - x, [-1.0, 0.0, 0.0]);
                press(x + radius - width, [1.0, 0.0, 0.0]);
                press(radius - y, [0.0, -1.0, 0.0]);
                press(y + radius - state[last], [0.0, 1.0, -1.0]);
            } else {
                let distance = (x * x + y * y).sqrt().max(1e-12);
                press(
                    distance + radius - state[last],
                    [x / distance, y / distance, -1.0],
                );
            }
        }
        self.work += self.pairs.len() + 12 * self.radii.len();
        energy
    }

    fn list_pairs(&mut self, centres: &[f64]) {
        self.pairs.clear();
        for (a, own) in self.radii.iter().enumerate() {
            for (b, other) in self.radii[..a].iter().enumerate() {
                let (dx, dy) = (
                    centres[2 * a] - centres[2 * b],
                    centres[2 * a + 1] - centres[2 * b + 1],
                );
                if dx * dx + dy * dy < (own + other + SKIN).powi(2) {
                    self.pairs.push((2 * a, 2 * b, own + other));
                }
            }
        }
        self.work += self.radii.len().pow(2) / 4;
        self.listed_at = centres.to_vec();
    }

    /// Descends until the gradient is `precision` times the pressure, and gives the energy. It gives
    /// up once it can hardly get under `hopeless` any more.
    pub fn relax(
        &mut self,
        state: &mut Vec<f64>,
        pressure: f64,
        precision: f64,
        steps: usize,
        hopeless: f64,
    ) -> f64 {
        let size = state.len();
        let (mut gradient, mut next_gradient, mut next, mut direction) = (
            vec![0.0; size],
            vec![0.0; size],
            vec![0.0; size],
            vec![0.0; size],
        );
        // Each a step, the change of gradient over it, and their product.
        let mut history: Vec<(Vec<f64>, Vec<f64>, f64)> = Vec::new();
        let mut energy = self.energy(state, pressure, &mut gradient);
        let mut earlier = f64::INFINITY;
        for step in 1..=steps {
            if dot(&gradient, &gradient) < (precision * pressure).powi(2) {
                break;
            }
            if step % 12 == 0
                && energy - 5.0 * (std::mem::replace(&mut earlier, energy) - energy) > hopeless
            {
                break;
            }
            direction.copy_from_slice(&gradient);
            let mut weights = [0.0; MEMORY];
            for (weight, (moved, changed, product)) in weights.iter_mut().zip(&history).rev() {
                *weight = dot(moved, &direction) / product;
                add_scaled(&mut direction, -*weight, changed);
            }
            let scale = history
                .last()
                .map_or(0.2, |(_, changed, product)| product / dot(changed, changed));
            direction.iter_mut().for_each(|part| *part *= scale);
            for (weight, (moved, changed, product)) in weights.iter().zip(&history) {
                let back = dot(changed, &direction) / product;
                add_scaled(&mut direction, weight - back, moved);
            }
            let (slope, longest) = (
                dot(&direction, &gradient),
                direction
                    .iter()
                    .fold(0.0, |longest: f64, part| longest.max(part.abs())),
            );
            let mut lengths =
                std::iter::successors(Some((1.0 / longest).min(1.0)), |length| Some(length * 0.35))
                    .take(16);
            let lower = lengths.find_map(|length| {
                next.copy_from_slice(state);
                add_scaled(&mut next, -length, &direction);
                Some(self.energy(&next, pressure, &mut next_gradient))
                    .filter(|&lower| lower <= energy - 1e-4 * length * slope)
            });
            let Some(lower) = lower else { break };
            let (mut moved, mut changed, _) = if history.len() == MEMORY {
                history.remove(0)
            } else {
                Default::default()
            };
            moved.clone_from(&next);
            changed.clone_from(&next_gradient);
            add_scaled(&mut moved, -1.0, state);
            add_scaled(&mut changed, -1.0, &gradient);
            let product = dot(&moved, &changed);
            history.extend((product > 1e-300).then_some((moved, changed, product)));
            std::mem::swap(state, &mut next);
            std::mem::swap(&mut gradient, &mut next_gradient);
            energy = lower;
        }
        energy
    }
}
