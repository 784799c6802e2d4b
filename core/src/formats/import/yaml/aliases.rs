//! What a YAML file's aliases would cost, before any is expanded.

use foldhash::{HashMap, HashSet};
use granit_parser::{ErrorKind, Event, ScanError, Span};

use super::super::{ImportError, MAX_ALIASED_VALUES};
use crate::{
    syntax::{MAX_DEPTH, TooDeep},
    text::MAX_SIZE,
};

#[derive(Clone, Copy, Default)]
struct Size {
    values: usize,
    bytes: usize,
    depth: usize,
}

impl Size {
    fn add(&mut self, inner: Self) {
        (self.values, self.bytes) = (self.values + inner.values, self.bytes + inner.bytes);
        self.depth = self.depth.max(inner.depth + 1);
    }
}

/// The anchors that an alias refers to, unless expanding those would pass a limit.
pub fn used_anchors<'a>(
    events: impl Iterator<Item = Result<(Event<'a>, Span), ScanError>>,
) -> Result<HashSet<usize>, ImportError> {
    let (mut sizes, mut used) = (HashMap::default(), HashSet::default());
    let (mut open, mut added) = (Vec::new(), Size::default());
    for event in events {
        let (event, span) = match event {
            Ok(event) => event,
            Err(error) if matches!(error.kind(), ErrorKind::RecursionLimitExceeded) => {
                return Err(TooDeep.into());
            }
            // It is reported when the file is read.
            Err(_) => break,
        };
        let (anchor, size) = match event {
            Event::SequenceStart { anchor_id, .. } | Event::MappingStart { anchor_id, .. } => {
                open.push((anchor_id, Size { values: 1, bytes: 0, depth: 1 }));
                if open.len() > MAX_DEPTH {
                    return Err(TooDeep.into());
                }
                continue;
            }
            Event::SequenceEnd { .. } | Event::MappingEnd { .. } => open.pop().unwrap_or_default(),
            Event::Scalar { value, anchor_id, .. } => {
                (anchor_id, Size { values: 1, bytes: value.len(), depth: 0 })
            }
            Event::Alias { anchor_id, .. } => {
                let size: Size = sizes.get(&anchor_id).copied().unwrap_or_default();
                used.insert(anchor_id);
                added.add(size);
                if added.values > MAX_ALIASED_VALUES || added.bytes > MAX_SIZE {
                    return Err(ImportError::Aliases { line: span.start.line() });
                } else if open.len() + size.depth > MAX_DEPTH {
                    return Err(TooDeep.into());
                }
                (0, size)
            }
            _ => continue,
        };
        sizes.insert(anchor, size);
        open.last_mut().into_iter().for_each(|it| it.1.add(size));
    }
    Ok(used)
}
