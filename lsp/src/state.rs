//! All that the server knows.

use std::{
    collections::{BTreeMap, BTreeSet},
    path::PathBuf,
    sync::Arc,
};

use humanconf_core::check::{Checker, Recognized, Settings, SettingsError};
use lsp_types::Uri;
use serde_json::Value;

use crate::{buffer::Buffer, files::OpenFiles, positions::Counting, view::View};

pub struct State {
    pub counting: Counting,
    /// Where the settings' relative paths start.
    pub root: PathBuf,
    /// A path that exists while the client's process does, where the system has one.
    pub client_process: Option<PathBuf>,
    pub checker: Checker,
    /// What the checker reads its files from.
    pub files: Arc<OpenFiles>,
    /// What is wrong with the first settings, until the client can be told.
    pub settings_error: Option<SettingsError>,
    /// By their URIs.
    pub buffers: BTreeMap<String, Buffer>,
    /// The URIs whose diagnostics are out of date.
    pub stale: BTreeSet<String>,
}

impl State {
    /// Takes the editor's settings, which may stand under `humanconf`, if there are any.
    pub fn set_settings(&mut self, json: &Value) -> Result<(), SettingsError> {
        let json = json.get("humanconf").unwrap_or(json);
        if json.as_object().is_some_and(|it| !it.is_empty()) {
            self.checker.set_settings(Settings::from_json(&json.to_string(), &self.root)?);
            self.touch_all();
        }
        Ok(())
    }

    /// Brings a buffer's settings up to date with the project file.
    pub fn configure(&mut self, uri: &str) {
        let Some(buffer) = self.buffers.get_mut(uri) else { return };
        self.checker.refresh();
        let path = buffer.path.as_deref();
        let settings = path.map_or_else(
            || self.checker.settings_in(&self.root),
            |it| self.checker.settings_for(it),
        );
        buffer.project_error = settings.as_ref().err().cloned();
        let recognized = path.map_or(Recognized::Unknown, |it| self.checker.recognize(it));
        let settings = settings.unwrap_or_else(|_| self.checker.settings_without_project(path));
        buffer.set_settings(settings, recognized);
    }

    pub fn view(&self, uri: &Uri) -> Option<View<'_>> {
        View::new(self.buffers.get(uri.as_str())?, &self.checker, self.counting)
    }

    /// Notes that a file has changed, and so have those that depend on it.
    pub fn touch(&mut self, uri: &Uri) {
        self.stale.insert(uri.to_string());
        let Some(buffer) = self.buffers.get(uri.as_str()) else { return };
        let Some((path, real_path)) = buffer.path.as_ref().zip(buffer.real_path.as_ref()) else {
            return;
        };
        self.files.texts().insert(real_path.clone(), buffer.text.clone());
        let is_project_file = self.checker.is_project_file(path);
        let others = self
            .buffers
            .iter()
            .filter(|(_, it)| is_project_file || it.depends_on.contains(real_path));
        self.stale.extend(others.map(|(uri, _)| uri.clone()));
    }

    pub fn close(&mut self, uri: &Uri) {
        self.touch(uri);
        if let Some(path) = self.buffers.remove(uri.as_str()).and_then(|it| it.real_path) {
            self.files.texts().remove(&path);
        }
    }

    pub fn settle(&mut self) {
        self.stale.extend(
            self.buffers.iter_mut().filter_map(|(uri, it)| it.settle().then(|| uri.clone())),
        );
    }

    pub fn touch_all(&mut self) {
        self.stale.extend(self.buffers.keys().cloned());
    }
}
