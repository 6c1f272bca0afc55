//! How much weight stands on each metre of a floor's length. Lengths are in metres, and weights in kilograms.

use super::{Length, Load, Placement, Space, X};

/// A floor that is over by no more than this share is over by rounding alone.
const ROUNDING: f64 = 1e-6;

/// A weight that is spread evenly over a stretch of the floor's length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LineLoad {
    pub from: f64,
    pub to: f64,
    pub weight: f64,
}

impl LineLoad {
    /// The weight of a piece goes straight down, whatever it stands on. It bears equally far to each
    /// side of its centre of gravity, and so on less floor if that is off its middle.
    pub fn of(load: &Load, piece: &Placement) -> Self {
        let (mut from, mut to) = (piece.body.min[X], piece.body.max[X]);
        if let Some(centre) = load.cargo(piece.item).centre_in(&piece.body, piece.turn) {
            let reach = (centre[X] - from).min(to - centre[X]).max(Length::TICK);
            (from, to) = (centre[X] - reach, centre[X] + reach);
        }
        Self {
            from: from.metres(),
            to: to.metres(),
            weight: load.cargo(piece.item).weight.kilograms(),
        }
    }

    /// The metre that bears the most of some loads, if that is more than the floor of a space may bear.
    pub fn overload(space: &Space, loads: impl IntoIterator<Item = Self>) -> Option<Self> {
        let limit = space.floor_load?.kilograms();
        let heaviest = Self::overloaded_metres(limit, &Vec::from_iter(loads)).into_iter();
        heaviest.max_by(|a, b| a.weight.total_cmp(&b.weight))
    }

    /// The metres that bear more than a limit, among those that begin or end where a load does.
    /// No other metre bears more than those on each side of it.
    pub fn overloaded_metres(limit: f64, loads: &[Self]) -> Vec<Self> {
        if loads.iter().map(|load| load.weight).sum::<f64>() <= limit {
            return Vec::new();
        }
        // As the metre slides back, its weight changes at a steady rate between these places.
        let mut changes = Vec::new();
        for load in loads.iter().filter(|load| load.from < load.to) {
            let rate = load.weight / (load.to - load.from);
            changes.extend([(load.from - 1.0, rate), (load.to - 1.0, -rate)]);
            changes.extend([(load.from, -rate), (load.to, rate)]);
        }
        changes.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let mut metres = Vec::new();
        let (mut before, mut weight, mut rate) = (0.0, 0.0, 0.0);
        for (from, change) in changes {
            weight += rate * (from - before);
            (before, rate) = (from, rate + change);
            if weight > limit * (1.0 + ROUNDING) {
                let to = from + 1.0;
                metres.push(Self { from, to, weight });
            }
        }
        metres
    }
}

/// The steps of the pieces in each slab, from the headboard on. Slabs are parted by planes across
/// the space that cut no piece.
pub fn slabs(placements: &[Placement]) -> Vec<Vec<usize>> {
    let mut steps: Vec<_> = (0..placements.len()).collect();
    steps.sort_by_key(|&step| placements[step].body.min[X]);
    let mut slabs: Vec<Vec<usize>> = Vec::new();
    let mut back = Length::ZERO;
    for step in steps {
        let body = placements[step].body;
        match slabs.last_mut() {
            Some(slab) if body.min[X] < back => slab.push(step),
            _ => slabs.push(vec![step]),
        }
        back = back.max(body.max[X]);
    }
    slabs
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_heaviest_metre_is_that_which_a_scan_finds() {
        let random = &mut fastrand::Rng::with_seed(3);
        for count in 1..60 {
            let mut load = |_| {
                let from = f64::from(random.u32(0..80)) / 10.0;
                let to = from + f64::from(random.u32(1..30)) / 10.0;
                let weight = f64::from(random.u32(1..900));
                LineLoad { from, to, weight }
            };
            let loads: Vec<_> = (0..count).map(&mut load).collect();
            let on_metre = |tenths: i32| {
                let start = f64::from(tenths) / 10.0;
                let share = |own: &LineLoad| {
                    let shared = own.to.min(start + 1.0) - own.from.max(start);
                    own.weight * shared.max(0.0) / (own.to - own.from)
                };
                loads.iter().map(share).sum()
            };
            let scanned = (-10..110).map(on_metre).fold(0.0, f64::max);
            let metres = LineLoad::overloaded_metres(0.0, &loads);
            let found = metres.iter().map(|own| own.weight).fold(0.0, f64::max);
            assert!((found - scanned).abs() < 1e-6, "{found} {scanned}");
        }
    }
}
