//! The thread that checks files, so that no request waits for diagnostics.

use std::{
    io,
    sync::{Arc, mpsc},
    thread,
    time::{Duration, Instant},
};

use humanconf_core::{
    STACK_SIZE,
    check::{Answers, Checker, ProjectChoice, Recorder, Settings},
};

use crate::{
    diagnostics::{self, Found},
    failure::guarded,
    files::OpenFiles,
    positions::Counting,
    snapshot::Snapshot,
    workspace::Folder,
};

pub enum Job {
    Check {
        uri: String,
        snapshot: Snapshot,
        folder: Arc<Folder>,
        counting: Counting,
    },
    /// The URI of each open file, and what has been read for it.
    Poll(Vec<(String, Arc<Answers>)>),
}

pub enum Done {
    /// Nothing is found in a file of another format.
    Checked {
        uri: String,
        found: Option<Found>,
        depends_on: Answers,
    },
    Polled {
        stale: Vec<String>,
        took: Duration,
    },
}

/// Starts the thread, which ends when the sender is dropped.
pub fn start(
    files: Arc<OpenFiles>,
    project: ProjectChoice,
    report: impl Fn(Done) + Send + 'static,
) -> io::Result<mpsc::Sender<Job>> {
    let (sender, jobs) = mpsc::channel();
    thread::Builder::new().stack_size(STACK_SIZE).spawn(move || {
        let recorder = Arc::new(Recorder::new(files.clone()));
        let mut checker = Checker::new(recorder.clone(), Settings::default(), project);
        for job in jobs {
            report(match job {
                Job::Check { uri, snapshot, folder, counting } => {
                    let found = guarded(|| {
                        let setup = snapshot.set_up(&mut checker, &folder);
                        Ok(diagnostics::of(&snapshot, &setup, &checker, &files, counting))
                    });
                    Done::Checked { uri, found: found.ok().flatten(), depends_on: recorder.take() }
                }
                Job::Poll(open) => poll(&open, &files),
            });
        }
    })?;
    Ok(sender)
}

fn poll(open: &[(String, Arc<Answers>)], files: &OpenFiles) -> Done {
    let start = Instant::now();
    let holds = Answers::still_hold(&Vec::from_iter(open.iter().map(|it| &*it.1)), files);
    let stale = open.iter().zip(holds).filter(|(_, holds)| !holds).map(|(it, _)| it.0.clone());
    Done::Polled { stale: stale.collect(), took: start.elapsed() }
}
