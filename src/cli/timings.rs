//! `--verbose`: prints this crate's `tracing` spans on stderr, as a tree with their durations.
//!
//! A tree is printed when its outermost span closes. Each progress bar lives inside such a span, so
//! no line is ever written across a bar.

use std::fmt::{self, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use tracing::field::Field;
use tracing::span::{Attributes, Id};
use tracing::{Metadata, Subscriber};
use tracing_subscriber::layer::{Context, Layer, SubscriberExt};
use tracing_subscriber::registry::LookupSpan;

use super::console;
use crate::model::printable;

/// Prints the spans of all threads from now on.
pub fn start_printing() {
    let printer = SpanPrinter::new(|line| console::tell("time", line));
    // This fails only in a program that has a subscriber of its own, which then gets the spans.
    let _ = tracing::subscriber::set_global_default(tracing_subscriber::registry().with(printer));
}

/// One line of a tree. Spans with the same parent and label share it, so a loop takes one line.
struct Node {
    /// The span's name, and its fields as `name=value`.
    label: String,
    /// Indices into [`Trees::nodes`], in the order in which they first opened.
    children: Vec<usize>,
    times_closed: u64,
    total: Duration,
}

/// The spans seen so far.
#[derive(Default)]
struct Trees {
    nodes: Vec<Node>,
    /// The outermost span that is open, if any.
    open_root: Option<usize>,
}

impl Trees {
    /// The node for a span that has just opened.
    ///
    /// `tracing` knows no parent for the first span on a thread, such as one of the solver's
    /// workers. Such a span goes under the open root, on whose behalf that thread works.
    fn open(&mut self, parent: Option<usize>, label: String) -> usize {
        let Some(parent) = parent.or(self.open_root) else {
            let root = self.add(label);
            self.open_root = Some(root);
            return root;
        };
        let siblings = &self.nodes[parent].children;
        if let Some(&same) = siblings
            .iter()
            .find(|&&node| self.nodes[node].label == label)
        {
            return same;
        }
        let child = self.add(label);
        self.nodes[parent].children.push(child);
        child
    }

    fn add(&mut self, label: String) -> usize {
        self.nodes.push(Node {
            label,
            children: Vec::new(),
            times_closed: 0,
            total: Duration::ZERO,
        });
        self.nodes.len() - 1
    }

    /// Counts a span that has closed. Gives the lines of its tree if it is the root, and else none.
    fn close(&mut self, node: usize, took: Duration) -> Vec<String> {
        self.nodes[node].times_closed += 1;
        self.nodes[node].total += took;
        let mut lines = Vec::new();
        if self.open_root == Some(node) {
            self.open_root = None;
            self.describe(node, 0, &mut lines);
        }
        lines
    }

    /// Adds the lines of a node and of all that are under it.
    fn describe(&self, node: usize, depth: usize, lines: &mut Vec<String>) {
        let node = &self.nodes[node];
        let seconds = node.total.as_secs_f64();
        let indent = "  ".repeat(depth);
        let repeats = match node.times_closed {
            0 | 1 => String::new(),
            times => format!(" ({times} times)"),
        };
        lines.push(format!("{seconds:7.3} s  {indent}{}{repeats}", node.label));
        for &child in &node.children {
            self.describe(child, depth + 1, lines);
        }
    }
}

/// What is kept with each span while it is open.
struct OpenSpan {
    node: usize,
    opened: Instant,
}

/// The layer that times spans, and hands each line of a finished tree to `print`.
struct SpanPrinter {
    trees: Mutex<Trees>,
    print: Box<dyn Fn(String) + Send + Sync>,
}

impl SpanPrinter {
    fn new(print: impl Fn(String) + Send + Sync + 'static) -> Self {
        Self {
            trees: Mutex::default(),
            print: Box::new(print),
        }
    }

    fn trees(&self) -> MutexGuard<'_, Trees> {
        self.trees.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<S: Subscriber + for<'a> LookupSpan<'a>> Layer<S> for SpanPrinter {
    /// The graphics libraries have spans and events too, which would bury ours.
    fn enabled(&self, metadata: &Metadata, _: Context<S>) -> bool {
        let crate_name = metadata.target().split("::").next();
        metadata.is_span() && crate_name == Some(env!("CARGO_CRATE_NAME"))
    }

    fn on_new_span(&self, attributes: &Attributes, id: &Id, context: Context<S>) {
        let Some(span) = context.span(id) else {
            return;
        };
        let parent = span
            .parent()
            .and_then(|parent| parent.extensions().get::<OpenSpan>().map(|open| open.node));
        let node = self.trees().open(parent, label_of(attributes));
        span.extensions_mut().insert(OpenSpan {
            node,
            opened: Instant::now(),
        });
    }

    fn on_close(&self, id: Id, context: Context<S>) {
        if let Some(span) = context.span(&id)
            && let Some(open) = span.extensions().get::<OpenSpan>()
        {
            let lines = self.trees().close(open.node, open.opened.elapsed());
            for line in lines {
                (self.print)(line);
            }
        }
    }
}

fn label_of(attributes: &Attributes) -> String {
    let mut label = attributes.metadata().name().to_owned();
    attributes.record(&mut |field: &Field, value: &dyn fmt::Debug| {
        // Writing to a string cannot fail.
        let _ = write!(label, " {field}={value:?}");
    });
    printable(&label)
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

    use tracing::{Dispatch, dispatcher, info_span};

    use super::*;

    #[test]
    fn spans_nest_across_threads_and_repeats_share_a_line() {
        let (sender, printed) = mpsc::channel();
        let printer = SpanPrinter::new(move |line| sender.send(line).expect("the test listens"));
        let dispatch = Dispatch::new(tracing_subscriber::registry().with(printer));
        let search = || {
            let _search = info_span!("search", rows = 2).entered();
            for _ in 0..3 {
                let _round = info_span!("round").entered();
                let _foreign = info_span!(target: "loadbay_lookalike", "foreign").entered();
            }
        };

        dispatcher::with_default(&dispatch, || {
            let solving = info_span!("solving").entered();
            std::thread::scope(|scope| {
                scope.spawn(|| dispatcher::with_default(&dispatch, search));
            });
            assert!(printed.try_recv().is_err(), "the root is still open");
            drop(solving);
            let _checking = info_span!("checking").entered();
        });

        let labels: Vec<String> = printed
            .try_iter()
            .filter_map(|line| Some(line.split_once(" s  ")?.1.to_owned()))
            .collect();
        let expected = [
            "solving",
            "  search rows=2",
            "    round (3 times)",
            "checking",
        ];
        assert_eq!(labels, expected);
    }
}
