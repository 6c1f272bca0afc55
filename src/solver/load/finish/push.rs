//! Closes the gaps along the load by sliding it toward the headboard.

use crate::model::{BoxTree, Length, Placement, X, Z};
use crate::solver::load::prepared_space::PreparedSpace;

const MAX_PASSES: usize = 6;

/// Boxes that rest on each other slide as one; what rests on an obstacle stays.
pub fn to_headboard(prepared: &PreparedSpace, placements: &[Placement]) -> Vec<Placement> {
    let count = placements.len();
    let mut placements = placements.to_vec();
    let bodies: Vec<_> = placements
        .iter()
        .map(|p| p.body)
        .chain(prepared.obstacles.iter().copied())
        .collect();
    let tree = BoxTree::new(bodies.iter().copied());
    let mut piles = piles(prepared, &tree, &placements);
    piles.retain(|pile| pile.iter().all(|&member| member < count));
    piles.sort_by_key(|pile| pile.iter().map(|&member| bodies[member].min[X]).min());
    let mut in_pile = vec![false; bodies.len()];
    for _ in 0..MAX_PASSES {
        let mut moved = false;
        for pile in &piles {
            pile.iter().for_each(|&member| in_pile[member] = true);
            let mut slide = pile
                .iter()
                .map(|&member| placements[member].body.min[X])
                .min()
                .unwrap_or_default();
            for &member in pile {
                // Sliding keeps the order along each lane, so the tree of the first positions still serves.
                let lane = bodies[member].spanning(X, Length::ZERO, bodies[member].min[X]);
                if slide > Length::ZERO {
                    for other in tree
                        .within(&lane)
                        .into_iter()
                        .filter(|&other| !in_pile[other])
                    {
                        let ahead = placements.get(other).map_or(bodies[other], |p| p.body);
                        slide = slide.min(placements[member].body.min[X] - ahead.max[X]);
                    }
                }
            }
            moved |= slide > Length::ZERO;
            for &member in pile {
                placements[member].body = placements[member].body.moved(X, Length::ZERO - slide);
                in_pile[member] = false;
            }
        }
        if !moved {
            break;
        }
    }
    placements
}

/// Groups of indices into the tree, joined wherever one rests on another.
fn piles(prepared: &PreparedSpace, tree: &BoxTree, placements: &[Placement]) -> Vec<Vec<usize>> {
    let mut leader: Vec<_> = (0..placements.len() + prepared.obstacles.len()).collect();
    let find = |leader: &mut [usize], mut member: usize| {
        while leader[member] != member {
            leader[member] = leader[leader[member]];
            member = leader[member];
        }
        member
    };
    for (index, placement) in placements
        .iter()
        .enumerate()
        .filter(|_| prepared.load.support.has_gravity())
    {
        for below in tree.within(&placement.body.skin_before(Z)) {
            let (a, b) = (find(&mut leader, index), find(&mut leader, below));
            leader[a] = b;
        }
    }
    let mut piles = vec![Vec::new(); leader.len()];
    (0..leader.len()).for_each(|member| piles[find(&mut leader, member)].push(member));
    piles.retain(|pile| !pile.is_empty());
    piles
}
