//! Shares the work out among the strategies of the search.
//!
//! Turns go by the work that each strategy has done, and never by the clock or the size of the
//! budget. So the search is one endless sequence that the budget only cuts off, and a larger budget
//! meets every loading that a smaller one does.

use super::context::Context;
use crate::model::Strategy;

/// A strategy: one way of looking for a better loading.
pub trait TakesTurns<'a> {
    /// Its claim on the work, against that of the others. Zero while it has nothing to gain.
    fn share(&self, context: &Context<'a>) -> f64;

    /// Does some work, charges it to the budget, and offers what it finds.
    fn take_turn(&mut self, context: &mut Context<'a>);
}

struct Account<'s, 'a> {
    name: Strategy,
    strategy: &'s mut dyn TakesTurns<'a>,
    share: f64,
    /// The steps that it has used, each divided by the share that it had then.
    used: f64,
}

/// Gives turns until the budget is spent, `is_done` says so, or no strategy has anything to gain.
pub fn run<'s, 'a: 's>(
    strategies: impl Iterator<Item = (Strategy, &'s mut dyn TakesTurns<'a>)>,
    context: &mut Context<'a>,
    is_done: fn(&Context) -> bool,
) {
    let mut accounts: Vec<_> = strategies
        .map(|(name, strategy)| Account {
            name,
            strategy,
            share: 0.0,
            used: 0.0,
        })
        .collect();
    let mut shares_are_for = None;
    while !context.budget.has_reached(context.deadline) {
        let situation = (context.best.changes(), context.block_load.is_some());
        if shares_are_for != Some(situation) {
            if is_done(context) {
                return;
            }
            context.leave_time_for_the_road();
            shares_are_for = Some(situation);
            update_shares(&mut accounts, context);
        }
        let Some(next) = accounts
            .iter_mut()
            .filter(|account| account.share > 0.0)
            .min_by(|a, b| a.used.total_cmp(&b.used))
        else {
            return;
        };
        let steps_before = context.budget.steps_spent();
        tracing::info_span!("turn", strategy = %next.name.word())
            .in_scope(|| next.strategy.take_turn(context));
        // Every turn must cost something, or a budget in work would never end.
        context.budget.charge(1);
        next.used += (context.budget.steps_spent() - steps_before) as f64 / next.share;
        next.share = next.strategy.share(context);
    }
}

/// A strategy that had nothing to gain has saved nothing up by waiting.
fn update_shares<'a>(accounts: &mut [Account<'_, 'a>], context: &Context<'a>) {
    let least_used = accounts
        .iter()
        .filter(|account| account.share > 0.0)
        .map(|account| account.used)
        .reduce(f64::min)
        .unwrap_or_default();
    for account in accounts {
        if account.share == 0.0 {
            account.used = account.used.max(least_used);
        }
        account.share = account.strategy.share(context);
    }
}
