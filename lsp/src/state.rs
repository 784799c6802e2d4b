//! All that the server knows.

use std::{collections::BTreeMap, path::PathBuf, sync::Arc};

use humanconf_core::check::{Checker, ProjectChoice, Recorder, Settings};
use serde_json::{Value, json};

use crate::{
    buffer::Buffer,
    client::Client,
    diagnostics::Found,
    files::{OpenFile, OpenFiles},
    outbox::Outbox,
    positions::Positions,
    schedule::{Schedule, Task},
    view::View,
    worker::{Done, Job},
    workspace::Workspace,
};

pub struct State {
    pub client: Client,
    /// A path that exists while the client's process does, where the system has one.
    pub client_process: Option<PathBuf>,
    pub workspace: Workspace,
    /// By their URIs.
    pub buffers: BTreeMap<String, Buffer>,
    pub schedule: Schedule,
    pub outbox: Outbox,
    /// Whether a file may have changed that the inlay hints of another depend on.
    pub has_stale_hints: bool,
    /// For requests. The worker has its own, so that neither waits for the other.
    checker: Checker,
    /// What that checker has read.
    recorder: Arc<Recorder<Arc<OpenFiles>>>,
    files: Arc<OpenFiles>,
}

impl State {
    /// `params` are those of `initialize`.
    pub fn new(params: &Value, files: Arc<OpenFiles>, project: ProjectChoice) -> Self {
        let process = params["processId"].as_u64().map(|id| PathBuf::from(format!("/proc/{id}")));
        let (mut workspace, mut outbox) = (Workspace::new(params), Outbox::default());
        workspace.update(&mut outbox);
        let recorder = Arc::new(Recorder::new(files.clone()));
        Self {
            client: Client::new(params),
            client_process: process.filter(|it| it.exists()),
            workspace,
            buffers: BTreeMap::new(),
            schedule: Schedule::new(),
            outbox,
            has_stale_hints: false,
            checker: Checker::new(recorder.clone(), Settings::default(), project),
            recorder,
            files,
        }
    }

    /// An open file, with its settings brought up to date, if it has a tree.
    pub fn view<'s>(&'s mut self, uri: &'s str) -> Option<View<'s>> {
        let buffer = self.buffers.get(uri)?;
        self.recorder.take();
        let setup = buffer.now.set_up(&mut self.checker, &buffer.now.folder(&self.workspace));
        Some(View {
            uri,
            document: buffer.now.text.parsed(setup.language?).ok()?,
            settings: setup.settings,
            positions: Positions::new(&buffer.now.text.content, self.client.counting()),
            findings: buffer.findings.as_deref().filter(|_| !self.schedule.is_stale(uri)),
            buffer,
            checker: &self.checker,
            client: &self.client,
            files: &self.files,
        })
    }

    /// Notes that a file's inlay hints depend on what the last request has read.
    pub fn watch_hints(&mut self, uri: &str) {
        if let Some(buffer) = self.buffers.get_mut(uri) {
            buffer.hints_depend_on = Arc::new(self.recorder.take());
        }
    }

    /// Notes that an open file has changed.
    pub fn touch(&mut self, uri: &str) {
        let Some(Buffer { now, .. }) = self.buffers.get(uri) else { return };
        if let Some(path) = now.real_path.clone() {
            self.files.all().insert(path, OpenFile { uri: uri.into(), text: now.text.clone() });
        }
        self.schedule.edited(uri);
    }

    pub fn close(&mut self, uri: &str) {
        let path = self.buffers.remove(uri).and_then(|it| it.now.real_path);
        self.schedule.closed(uri);
        self.publish(json!({ "uri": uri, "diagnostics": [] }));
        let Some(path) = path else { return };
        self.files.all().remove(&path);
        // The same file may be open under another name.
        let twin = self.buffers.iter().find(|it| it.1.now.real_path.as_ref() == Some(&path));
        if let Some(uri) = twin.map(|it| it.0.clone()) {
            self.touch(&uri);
        }
    }

    /// Asks for the editor's settings, if it can be asked, and else goes by those that it has sent.
    pub fn ask_for_settings(&mut self) {
        if self.client.has("/workspace/configuration") {
            self.workspace.pull(&mut self.outbox);
            self.schedule.hold();
        }
        self.update_settings();
    }

    pub fn update_settings(&mut self) {
        if self.workspace.update(&mut self.outbox) {
            self.check_all();
        }
    }

    pub fn check_all(&mut self) {
        self.buffers.keys().for_each(|it| self.schedule.at_pause(it));
        self.has_stale_hints |= !self.buffers.is_empty();
    }

    /// The job that the worker should do now, if any.
    pub fn next_job(&mut self) -> Option<Job> {
        if self.schedule.is_paused() {
            let unsure = self.buffers.iter_mut().filter_map(|(uri, it)| it.settle().then_some(uri));
            unsure.for_each(|it| self.schedule.at_pause(it));
        }
        Some(match self.schedule.start()? {
            Task::Check(uri) => {
                let snapshot = self.buffers[&uri].now.clone();
                let (folder, counting) = (snapshot.folder(&self.workspace), self.client.counting());
                Job::Check { uri, snapshot, folder, counting }
            }
            Task::Poll => {
                let all = self.buffers.iter().flat_map(|(uri, it)| {
                    [&it.depends_on, &it.hints_depend_on].map(|it| (uri.clone(), it.clone()))
                });
                Job::Poll(all.collect())
            }
        })
    }

    pub fn finish(&mut self, done: Done) {
        match done {
            Done::Checked { uri, found, depends_on } => {
                self.schedule.checked();
                let buffer = self.buffers.get_mut(&uri);
                if let Some(buffer) = buffer.filter(|_| !self.schedule.is_superseded(&uri)) {
                    buffer.depends_on = Arc::new(depends_on);
                    buffer.expects_diagnostics |= found.is_some();
                    let Found { shown, own } = found.unwrap_or_default();
                    buffer.findings = Some(own);
                    if buffer.expects_diagnostics {
                        let version = buffer.now.version;
                        self.publish(
                            json!({ "uri": uri, "diagnostics": shown, "version": version }),
                        );
                    }
                }
            }
            Done::Polled { stale, took } => {
                self.schedule.polled(took);
                for uri in &stale {
                    let Some(buffer) = self.buffers.get_mut(uri) else { continue };
                    // The client need not ask for the hints again, as of a file that it does not show.
                    buffer.hints_depend_on = Arc::default();
                    self.schedule.at_pause(uri);
                    self.has_stale_hints = true;
                }
            }
        }
        if self.schedule.is_idle()
            && std::mem::take(&mut self.has_stale_hints)
            && self.client.has("/workspace/inlayHint/refreshSupport")
        {
            self.outbox.request("workspace/inlayHint/refresh", Value::Null);
        }
    }

    fn publish(&mut self, params: Value) {
        self.outbox.notify("textDocument/publishDiagnostics", params);
    }
}
