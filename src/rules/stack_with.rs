//! A piece with a `stack_with` rests only on, and carries only, pieces with the same text.

use super::base::{Answer, Finding, Inspection, Placed, Rule, RuleId, Stack, Tracker};
use crate::model::{Load, Space};
use crate::words::message;

pub const ID: RuleId = RuleId::fault("stack_with");

#[derive(Clone)]
pub struct StackWith;

impl Rule for StackWith {
    fn id(&self) -> RuleId {
        ID
    }

    fn tracker(&self, load: &Load, _space: &Space) -> Option<Box<dyn Tracker>> {
        let mut pairs = load.cargo.array_windows();
        let applies = pairs.any(|[a, b]| a.labels.stack_with != b.labels.stack_with);
        applies.then(|| Box::new(Self) as _)
    }

    fn inspect(&self, inspection: &Inspection) -> Vec<Finding> {
        let family = |step: usize| &inspection.cargo(step).labels.stack_with;
        let mut findings = Vec::new();
        for (step, footing) in inspection.footings().iter().enumerate() {
            let mut carriers = footing.carriers.iter();
            if let Some(&(below, _)) = carriers.find(|&&(below, _)| family(below) != family(step)) {
                let message = message!("piece-on-stranger", other = inspection.piece(below));
                findings.push(inspection.finding(ID, step, message));
            }
        }
        findings
    }
}

impl Tracker for StackWith {
    fn allows(&self, placed: &Placed, stack: &Stack) -> Answer {
        let family = |stack: &Stack| &placed.cargo(stack).labels.stack_with;
        let below = placed.below(stack).map(|contact| contact.stack);
        let mut touching = below.chain(placed.above(stack));
        Answer::yes_if(touching.all(|other| family(other) == family(stack)))
    }
}

#[cfg(test)]
mod tests {
    use super::ID;
    use crate::testing::*;

    #[test]
    fn only_pieces_with_the_same_text_stand_on_each_other() {
        let row = |family| format!("(size: (50, 50, 50), quantity: 2, {family})");
        let rows = [
            r#"stack_with: "A""#,
            r#"stack_with: "A""#,
            r#"stack_with: "B""#,
            "",
        ];
        let scene = load("(size: (100, 100, 100))", &rows.map(row).join(", "));
        let faults = |[lower, upper]: [usize; 2]| {
            verdict(ID, &scene, &[(lower, [0, 0, 0]), (upper, [0, 0, 50])]).len()
        };
        assert_eq!(
            [[0, 1], [3, 3], [0, 2], [0, 3], [3, 0]].map(faults),
            [0, 0, 1, 1, 1]
        );
    }
}
