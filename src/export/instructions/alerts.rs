//! What a crew must know before it starts.

use crate::check::Finding;
use crate::model::{Plan, counted};

/// That cargo is left over, and that rows of the list were passed over.
pub fn of_order(plan: &Plan) -> Vec<String> {
    let mut alerts = Vec::new();
    let pieces_left = plan.pieces_left();
    if pieces_left > 0 {
        let pieces = counted(pieces_left, "piece");
        alerts.push(format!(
            "Left over from the order: {pieces}, listed at the end"
        ));
    }
    alerts.extend(plan.scene.describe_skipped_rows());
    alerts
}

/// The first findings, faults before warnings, and a line that counts any others.
pub fn of_findings(findings: &[Finding], max_count: usize) -> Vec<String> {
    let mut worst_first: Vec<_> = findings.iter().collect();
    worst_first.sort_by_key(|finding| !finding.is_fault());
    let mut alerts: Vec<_> = worst_first
        .into_iter()
        .take(max_count)
        .map(describe)
        .collect();
    if findings.len() > max_count {
        alerts.push(format!("and {} more", findings.len() - max_count));
    }
    alerts
}

fn describe(finding: &Finding) -> String {
    if finding.is_fault() {
        format!("Broken rule: {}", finding.message)
    } else {
        format!("Warning: {}", finding.message)
    }
}
