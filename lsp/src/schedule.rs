//! Which file is checked next, and when.
//!
//! A file that has been edited is checked at once. All else waits for a pause in typing, so that
//! the cost of a keystroke does not grow with the number of open files.

use std::{
    collections::BTreeMap,
    time::{Duration, Instant},
};

/// So long without an edit is a pause in typing.
const PAUSE: Duration = Duration::from_millis(200);
/// The least time between two looks at the files that the open ones depend on.
const POLL_INTERVAL: Duration = Duration::from_millis(500);
/// The time between two such looks is at least so many times that of one.
const POLL_SHARE: u32 = 100;
/// How long the client may take to send its settings, before files are checked without them.
const PATIENCE: Duration = Duration::from_secs(1);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Need {
    AtPause,
    /// The latest edit comes first.
    Now(Instant),
}

pub enum Task {
    /// Check the file with this URI.
    Check(String),
    /// Find the files whose diagnostics are out of date.
    Poll,
}

pub struct Schedule {
    /// By URI.
    needs: BTreeMap<String, Need>,
    /// What the one task that is under way was needed for.
    running: Option<Need>,
    pause: Instant,
    poll: Instant,
    /// Whether something has changed since the last poll was started.
    wants_poll: bool,
    held_until: Option<Instant>,
}

impl Schedule {
    pub fn new() -> Self {
        let (needs, running, wants_poll, held_until) = Default::default();
        Self { needs, running, pause: Instant::now(), poll: Instant::now(), wants_poll, held_until }
    }

    /// Notes that a file has changed, and so may have those that depend on it.
    pub fn edited(&mut self, uri: &str) {
        self.needs.insert(uri.into(), Need::Now(Instant::now()));
        (self.pause, self.wants_poll) = (Instant::now() + PAUSE, true);
    }

    pub fn closed(&mut self, uri: &str) {
        self.needs.remove(uri);
        self.wants_poll = true;
    }

    pub fn at_pause(&mut self, uri: &str) {
        self.needs.entry(uri.into()).or_insert(Need::AtPause);
    }

    pub fn poll_soon(&mut self) {
        self.wants_poll = true;
    }

    /// Starts nothing for a while, since settings are on their way.
    pub fn hold(&mut self) {
        self.held_until.get_or_insert(Instant::now() + PATIENCE);
    }

    pub fn release(&mut self) {
        self.held_until = None;
    }

    pub fn is_paused(&self) -> bool {
        self.pause <= Instant::now()
    }

    pub fn is_stale(&self, uri: &str) -> bool {
        self.needs.contains_key(uri)
    }

    /// Whether a file has changed since its check was started.
    pub fn is_superseded(&self, uri: &str) -> bool {
        matches!(self.needs.get(uri), Some(Need::Now(_)))
    }

    /// Whether an edit has yet to get its diagnostics.
    pub fn is_urgent(&self) -> bool {
        self.needs.values().chain(&self.running).any(|it| *it != Need::AtPause)
    }

    pub fn is_idle(&self) -> bool {
        self.needs.is_empty() && self.running.is_none()
    }

    /// When the next task may start, unless one is under way.
    pub fn due(&self) -> Option<Instant> {
        let due = match self.needs.values().max() {
            Some(Need::Now(edited)) => *edited,
            None if !self.wants_poll => self.pause.max(self.poll),
            _ => self.pause,
        };
        self.running.is_none().then_some(self.held_until.map_or(due, |it| it.max(due)))
    }

    pub fn start(&mut self) -> Option<Task> {
        self.due().filter(|it| *it <= Instant::now())?;
        let first = self.needs.iter().max_by_key(|it| it.1).map(|it| it.0.clone());
        let Some(uri) = first else {
            (self.running, self.wants_poll) = (Some(Need::AtPause), false);
            return Some(Task::Poll);
        };
        self.running = self.needs.remove(&uri);
        Some(Task::Check(uri))
    }

    pub fn checked(&mut self) {
        self.running = None;
    }

    pub fn polled(&mut self, took: Duration) {
        (self.running, self.poll) = (None, Instant::now() + POLL_INTERVAL.max(took * POLL_SHARE));
    }
}
