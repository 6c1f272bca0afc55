//! The regular ways to lay like cylinders, course upon course.

use super::bay::{Bay, Spot};
use crate::model::Length;

/// Cylinders are spread no further apart than this many diameters, or those of every second course would meet.
const MAX_PITCH: f64 = 1.7;
/// A bay is taken to be no more than this many diameters wide, so that an open length has an end.
const MAX_ABREAST: i64 = 100_000;

#[derive(Clone, Copy, PartialEq)]
enum Bond {
    /// Each course has one fewer than the last, so that it needs no wall.
    Pyramid,
    /// Every second course has one fewer, and lies in the hollows. The others lean on the walls.
    Alternating,
    /// Every second course is shifted toward the far wall, and the others lean on the near one.
    Shifted,
    Square,
}

#[derive(Clone, Copy)]
pub struct Pattern {
    bond: Bond,
    diameter: Length,
    /// In the lowest course.
    abreast: i64,
    /// From one cylinder to the next, and from the first of a course to that of the next.
    pitch: f64,
    shift: f64,
    height: Length,
}

/// The steadiest come first. With `is_narrow`, a pyramid is no wider than `count` cylinders need.
pub fn patterns(bay: Bay, diameter: Length, count: u32, is_narrow: bool) -> Vec<Pattern> {
    let most = (bay.width / diameter).min(MAX_ABREAST);
    let tight = |bond, abreast| Pattern {
        bond,
        diameter,
        abreast,
        pitch: diameter.as_f64(),
        shift: if bond == Bond::Square {
            0.0
        } else {
            diameter.as_f64() / 2.0
        },
        height: bay.height,
    };
    let mut patterns = Vec::new();
    let holds_all = |&abreast: &i64| tight(Bond::Pyramid, abreast).capacity() >= count.into();
    let narrowest = is_narrow.then(|| (1..most).find(holds_all)).flatten();
    patterns.push(tight(Bond::Pyramid, narrowest.unwrap_or(most)));
    if bay.has_walls {
        let span = (bay.width - diameter).as_f64();
        for abreast in [most, most - 1].into_iter().filter(|&abreast| abreast > 0) {
            for (bond, pitches) in [
                (Bond::Alternating, abreast as f64 - 1.0),
                (Bond::Shifted, abreast as f64 - 0.5),
            ] {
                let pitch = span / pitches;
                if (1.0..=MAX_PITCH).contains(&(pitch / diameter.as_f64())) {
                    let shift = pitch / 2.0;
                    patterns.push(Pattern {
                        pitch,
                        shift,
                        ..tight(bond, abreast)
                    });
                }
            }
        }
        let slack = bay.width - diameter * most;
        if slack > Length::ZERO && (slack * 2 < diameter || most == 1) {
            let shift = slack.as_f64();
            patterns.push(Pattern {
                shift,
                ..tight(Bond::Shifted, most)
            });
        }
    }
    patterns.push(tight(Bond::Square, most));
    patterns
}

impl Pattern {
    /// From one course to the next. Places are rounded to ticks, which must leave no overlap.
    fn rise(self) -> Length {
        if self.bond == Bond::Square {
            return self.diameter;
        }
        let nearest = (self.shift - 1.0).max(0.0);
        Length(
            (self.diameter.as_f64().powi(2) - nearest.powi(2))
                .sqrt()
                .ceil() as i64,
        )
    }

    /// For each course from the floor up, its number and how many it has.
    fn courses(self) -> impl Iterator<Item = (i64, i64)> {
        let counts =
            (0..=(self.height - self.diameter) / self.rise()).map(move |course| match self.bond {
                Bond::Pyramid => (course, self.abreast - course),
                Bond::Alternating => (course, self.abreast - course % 2),
                Bond::Shifted | Bond::Square => (course, self.abreast),
            });
        counts.take_while(|&(_, count)| count > 0)
    }

    pub fn capacity(self) -> u64 {
        self.courses().map(|(_, count)| count as u64).sum()
    }

    /// For up to `count` cylinders, each after those that it rests or leans on.
    pub fn spots(self, count: u32) -> Vec<Spot> {
        let mut spots = Vec::new();
        for (course, abreast) in self.courses() {
            let wanted = abreast.min(i64::from(count) - spots.len() as i64);
            let shifts = if self.bond == Bond::Pyramid {
                course
            } else {
                course % 2
            };
            let leans_on_far_wall = self.bond == Bond::Shifted && course % 2 == 1;
            for index in 0..wanted {
                let place = match self.bond {
                    _ if leans_on_far_wall => abreast - 1 - index,
                    Bond::Shifted => index,
                    _ if course == 0 => index,
                    // A last course that is not full lies in the middle.
                    _ => index + (abreast - wanted) / 2,
                };
                let side = self.shift * shifts as f64 + self.pitch * place as f64;
                spots.push([Length(side as i64), self.rise() * course]);
            }
        }
        spots
    }
}
