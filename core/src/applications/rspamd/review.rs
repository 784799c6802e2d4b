//! The checks of one file that need more than the tables.

use std::path::Path;

use super::{
    files::{local_folder, top_folder},
    options::CATALOG,
    recognize::claim,
    unread, wrapped,
};
use crate::{
    applications::{Claim, Review},
    catalog::Placement,
    data::{Placed, Shape, Value},
    diagnostics::{Code, Finding, Report},
};

/// Each of these must have a lower threshold than the next. Greylisting may start at any score.
const ORDER: [&str; 6] =
    ["no_action", "add_header", "rewrite_subject", "quarantine", "reject", "discard"];

pub fn review(Review { path, text, data, placement, loader }: &Review) -> Vec<Finding> {
    let (mut report, mut findings) = (Report::default(), Vec::new());
    if placement.is_none()
        && local_folder(path).is_some()
        && claim(path, *loader) == Some(Claim::Settings)
    {
        unread::check_file(path, text, *loader, &mut report);
    }
    if let Some((root, placement)) =
        data.zip(*placement).filter(|it| std::ptr::eq(it.1.catalog, &CATALOG))
    {
        let is_option = |key| placement.named(placement.section(), key).is_some();
        for (key, entry) in root.entries().filter(|it| !is_option(it.0)) {
            let sections = entry
                .values()
                .iter()
                .filter(|it| matches!(it.shape, Shape::Object(_)) && it.origin.file == 0);
            sections.for_each(|it| {
                wrapped::check_key(path, &placement.path, key, it.origin.head(), &mut report)
            });
        }
        let is_alone = || !has_other_thresholds(path, |it| loader.resolve(it).is_ok());
        findings = match placement.path[..] {
            ["actions"] => thresholds(root, is_alone().then_some(placement)),
            [] | ["metric"] => {
                root.get("actions").map(|it| thresholds(it, None)).unwrap_or_default()
            }
            _ => Vec::new(),
        };
    }
    findings.extend(report.0.into_iter().map(|diagnostic| Finding { file: 0, diagnostic }));
    findings
}

fn has_other_thresholds(path: &Path, exists: impl Fn(&Path) -> bool) -> bool {
    let top = top_folder(path.parent().unwrap_or(path));
    let names = [
        "local.d/actions.conf",
        "override.d/actions.conf",
        "local.d/metrics.conf",
        "override.d/metrics.conf",
    ];
    names.iter().map(|it| top.join(it)).any(|it| it != path && exists(&it))
}

/// With a placement, the stock thresholds stand in for those that are not set.
fn thresholds(actions: &Placed, stock: Option<&Placement>) -> Vec<Finding> {
    let threshold = |name: &'static str| {
        let Some(entry) = actions.get(name).or(actions.get(&name.replace('_', " "))) else {
            let default = stock.and_then(|it| it.named(it.section(), name)?.default)?;
            return Some((name, default.parse::<f64>().ok()?, None));
        };
        let value = &entry.values()[0];
        let Value::Number(score) = value.as_scalar()? else { return None };
        Some((name, score.as_f64(), Some(&value.origin)))
    };
    let set: Vec<_> = ORDER.into_iter().filter_map(threshold).collect();
    let mut findings = Vec::new();
    for (index, low) in set.iter().enumerate() {
        let Some(high) = set[index + 1..].iter().find(|it| it.1 <= low.1) else { continue };
        // It is shown in the file that comes later, which is the user's.
        let Some(origin) =
            [low.2, high.2].into_iter().flatten().max_by_key(|it| (it.priority, it.span.start))
        else {
            continue;
        };
        let [low, high] = [low, high].map(|it| {
            format!(
                "`{}` ({}{})",
                it.0,
                it.1,
                if it.2.is_none() { " in the stock configuration" } else { "" }
            )
        });
        let mut report = Report::default();
        let warning = report.warning(
            Code::ThresholdOrder,
            origin.head(),
            format!("{low} must be lower than {high}"),
        );
        warning.help("give the harsher action the higher score, or switch one off with `null`");
        findings.push(Finding { file: origin.file, diagnostic: warning.clone() });
    }
    findings
}
