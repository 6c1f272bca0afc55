//! The maximal empty cuboids of a space, in deepest-bottom-left order of their corners.
//!
//! They are kept in a B-tree whose nodes know the most that any gap below them can hold, so a
//! search for the first gap that holds a piece passes most of them over.

use std::cmp::Reverse;
use std::ops::ControlFlow;

use crate::model::{Area, Cuboid, Length, ORIGIN, Point, Size, X, Y, Z, fits_in};

const LEAF: usize = 24;
const FANOUT: usize = 12;

/// Compares as deepest-bottom-left does.
pub fn rank(point: Point) -> [Length; 3] {
    [point[X], point[Z], point[Y]]
}

/// How much of a cuboid's floor is solid. With no gravity there is none to ask.
pub type Carried<'a> = Option<&'a dyn Fn(&Cuboid) -> Area>;

#[derive(Clone, Copy)]
pub struct Gap {
    pub body: Cuboid,
    pub carried: Area,
    /// Best-fit found no piece for it.
    pub barren: bool,
}

/// Measures that a gap must reach to hold a piece.
#[derive(Clone, Copy, Default)]
struct Capacity {
    size: Size,
    shortest_side: Length,
    volume: f64,
    carried: Area,
}

impl Capacity {
    fn of(size: Size, carried: Area) -> Self {
        let volume = size[X].as_f64() * size[Y].as_f64() * size[Z].as_f64();
        Self {
            size,
            shortest_side: size[X].min(size[Y]).min(size[Z]),
            volume,
            carried,
        }
    }

    fn max(self, other: Self) -> Self {
        Self {
            size: [X, Y, Z].map(|axis| self.size[axis].max(other.size[axis])),
            shortest_side: self.shortest_side.max(other.shortest_side),
            volume: self.volume.max(other.volume),
            carried: self.carried.max(other.carried),
        }
    }

    fn reaches(&self, need: &Self) -> bool {
        self.volume >= need.volume
            && self.shortest_side >= need.shortest_side
            && self.carried >= need.carried
            && fits_in(need.size, self.size)
    }
}

/// It has gaps or children, never both.
#[derive(Default)]
struct Node {
    first: [Length; 3],
    bounds: Cuboid,
    capacity: Capacity,
    gaps: Vec<Gap>,
    children: Vec<Node>,
}

impl Node {
    fn new(gaps: Vec<Gap>, children: Vec<Node>) -> Self {
        let mut node = Self {
            gaps,
            children,
            ..Self::default()
        };
        node.summarise();
        node
    }

    fn is_empty(&self) -> bool {
        self.gaps.is_empty() && self.children.is_empty()
    }

    fn summarise(&mut self) {
        let own = self.gaps.iter().map(|gap| {
            (
                rank(gap.body.min),
                gap.body,
                Capacity::of(gap.body.size(), gap.carried),
            )
        });
        let all = own.chain(
            self.children
                .iter()
                .map(|child| (child.first, child.bounds, child.capacity)),
        );
        (self.first, self.bounds, self.capacity) = all
            .reduce(|a, b| (a.0, a.1.union(&b.1), a.2.max(b.2)))
            .unwrap_or_default();
    }

    fn holding(
        &self,
        need: &Capacity,
        visit: &mut impl FnMut(&Gap) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.gaps
            .iter()
            .filter(|gap| fits_in(need.size, gap.body.size()))
            .try_for_each(&mut *visit)?;
        self.children
            .iter()
            .filter(|child| child.capacity.reaches(need))
            .try_for_each(|child| child.holding(need, visit))
    }

    fn each_mut(&mut self, visit: &mut impl FnMut(&mut Gap) -> ControlFlow<()>) -> ControlFlow<()> {
        self.gaps.iter_mut().try_for_each(&mut *visit)?;
        self.children
            .iter_mut()
            .try_for_each(|child| child.each_mut(visit))
    }

    /// Offers each gap that meets `region` to `keep`, and says whether any went or changed.
    fn retain(&mut self, region: &Cuboid, keep: &mut impl FnMut(&mut Gap) -> bool) -> bool {
        let mut changed = false;
        self.gaps.retain_mut(|gap| {
            let carried = gap.carried;
            let stays = !gap.body.overlaps(region) || keep(gap);
            changed |= !stays || gap.carried != carried;
            stays
        });
        for child in self
            .children
            .iter_mut()
            .filter(|child| child.bounds.overlaps(region))
        {
            changed |= child.retain(region, keep);
        }
        if changed {
            self.children.retain(|child| !child.is_empty());
            self.summarise();
        }
        changed
    }

    /// Gives the upper half, if the node has grown too large.
    fn insert(&mut self, gap: Gap) -> Option<Self> {
        let key = rank(gap.body.min);
        (self.first, self.bounds) = if self.is_empty() {
            (key, gap.body)
        } else {
            (self.first.min(key), self.bounds.union(&gap.body))
        };
        self.capacity = self
            .capacity
            .max(Capacity::of(gap.body.size(), gap.carried));
        if self.children.is_empty() {
            self.gaps.insert(
                self.gaps
                    .partition_point(|other| rank(other.body.min) <= key),
                gap,
            );
        } else {
            let index = self
                .children
                .partition_point(|child| child.first <= key)
                .saturating_sub(1);
            let upper = self.children[index].insert(gap)?;
            self.children.insert(index + 1, upper);
        }
        (self.gaps.len() > LEAF || self.children.len() > FANOUT).then(|| {
            let upper = Self::new(
                self.gaps.split_off(self.gaps.len() / 2),
                self.children.split_off(self.children.len() / 2),
            );
            self.summarise();
            upper
        })
    }
}

pub struct Gaps {
    root: Node,
    /// A gap smaller than this on any axis holds no piece, and is dropped.
    pub least: Size,
}

impl Gaps {
    pub fn new(room: Size, least: Size) -> Self {
        let body = Cuboid::new(ORIGIN, room);
        Self {
            root: Node::new(
                vec![Gap {
                    body,
                    carried: body.base_area(),
                    barren: false,
                }],
                Vec::new(),
            ),
            least,
        }
    }

    /// Visits, in order, the gaps that are large enough and may have `carried` of solid floor.
    pub fn holding(
        &self,
        size: Size,
        carried: Area,
        mut visit: impl FnMut(&Gap) -> ControlFlow<()>,
    ) {
        let _ = self.root.holding(&Capacity::of(size, carried), &mut visit);
    }

    /// Visits all in order; only `barren` may be changed.
    pub fn each_mut(&mut self, mut visit: impl FnMut(&mut Gap) -> ControlFlow<()>) {
        let _ = self.root.each_mut(&mut visit);
    }

    /// Takes `cut` out of the empty room.
    pub fn remove(&mut self, cut: &Cuboid, carried: Carried) {
        let halo = Cuboid {
            min: cut.min.map(|at| at - Length::TICK),
            max: cut.max.map(|at| at + Length::TICK),
        };
        let (mut pieces, mut neighbours) = (Vec::new(), Vec::new());
        self.root.retain(&halo, &mut |gap| {
            if gap.body.overlaps(cut) {
                pieces
                    .extend(sides(gap.body, cut).filter(|piece| fits_in(self.least, piece.size())));
                return false;
            }
            neighbours.push(gap.body);
            gap.barren = false;
            gap.carried = carried
                .filter(|_| gap.body.min[Z] == cut.max[Z])
                .map_or(gap.carried, |carried| carried(&gap.body));
            true
        });
        // The largest first, so that a piece can lie only within one already kept.
        pieces.sort_unstable_by_key(|piece| Reverse(piece.size().into_iter().sum::<Length>()));
        for body in pieces {
            if !neighbours.iter().any(|other| other.contains(&body)) {
                neighbours.push(body);
                if let Some(upper) = self.root.insert(Gap {
                    body,
                    carried: carried.map_or(0, |carried| carried(&body)),
                    barren: false,
                }) {
                    self.root = Node::new(Vec::new(), vec![std::mem::take(&mut self.root), upper]);
                }
            }
        }
    }
}

/// The largest parts of `body` on each of the six sides of `cut`; some may have no extent.
fn sides(body: Cuboid, cut: &Cuboid) -> impl Iterator<Item = Cuboid> {
    [X, Y, Z].into_iter().flat_map(move |axis| {
        [
            body.spanning(axis, body.min[axis], cut.min[axis]),
            body.spanning(axis, cut.max[axis], body.max[axis]),
        ]
    })
}
