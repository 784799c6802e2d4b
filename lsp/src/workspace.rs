//! The workspace's folders, and the editor's settings for each.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use humanconf_core::{check::Settings, uri};
use lsp_server::{RequestId, Response};
use serde_json::{Value, json};

use crate::{files::real_path, outbox::Outbox};

/// The key that our settings may stand under.
pub const SECTION: &str = "humanconf";

#[derive(Default)]
pub struct Folder {
    /// Where the settings' relative paths start.
    pub root: PathBuf,
    pub settings: Settings,
}

struct Entry {
    /// A workspace without folders has one entry, which has none.
    uri: Option<String>,
    real_root: PathBuf,
    /// The client's answer to `workspace/configuration`.
    pulled: Option<Value>,
    /// What the settings were last read from.
    source: Option<Value>,
    folder: Arc<Folder>,
}

impl Entry {
    fn new(uri: Option<&str>) -> Self {
        let root = uri.and_then(uri::opened_path).unwrap_or_default();
        let real_root = real_path(&root);
        let folder = Arc::new(Folder { root, ..Folder::default() });
        Self { uri: uri.map(Into::into), real_root, pulled: None, source: None, folder }
    }
}

/// A folder's own settings count before those that the client has sent for all, and those before
/// the options of `initialize`.
pub struct Workspace {
    /// There is at least one.
    entries: Vec<Entry>,
    pushed: Option<Value>,
    initial: Option<Value>,
    /// The latest `workspace/configuration`, until it is answered.
    pull: Option<RequestId>,
}

fn uris(folders: &Value) -> impl Iterator<Item = &str> {
    folders.as_array().into_iter().flatten().filter_map(|it| it["uri"].as_str())
}

/// Our part of an editor's settings, if there is anything in it.
fn ours(json: &Value) -> Option<Value> {
    Some(json.get(SECTION).unwrap_or(json)).filter(|it| Settings::are_among(it)).cloned()
}

impl Workspace {
    pub fn new(params: &Value) -> Self {
        let mut entries: Vec<_> =
            uris(&params["workspaceFolders"]).map(|it| Entry::new(Some(it))).collect();
        if entries.is_empty() {
            entries.push(Entry::new(params["rootUri"].as_str()));
        }
        Self { entries, pushed: None, initial: ours(&params["initializationOptions"]), pull: None }
    }

    /// The innermost folder that has a file, or else the first.
    pub fn folder_of(&self, path: Option<&Path>, real_path: Option<&Path>) -> Arc<Folder> {
        let has = |entry: &&Entry| {
            path.is_some_and(|it| it.starts_with(&entry.folder.root))
                || real_path.is_some_and(|it| it.starts_with(&entry.real_root))
        };
        let around = self.entries.iter().filter(has);
        let innermost = around.max_by_key(|it| it.real_root.as_os_str().len());
        innermost.unwrap_or(&self.entries[0]).folder.clone()
    }

    pub fn change_folders(&mut self, event: &Value) {
        let is_named = |entry: &Entry, list: &Value| {
            uris(list).any(|it| uri::opened_path(it).as_ref() == Some(&entry.folder.root))
        };
        self.entries.retain(|it| {
            it.uri.is_some() && !is_named(it, &event["removed"]) && !is_named(it, &event["added"])
        });
        self.entries.extend(uris(&event["added"]).map(|it| Entry::new(Some(it))));
        if self.entries.is_empty() {
            self.entries.push(Entry::new(None));
        }
    }

    /// Takes the settings of `workspace/didChangeConfiguration`, unless they are only of other tools.
    pub fn push(&mut self, json: &Value) {
        // Lua writes `[]` for `{}`.
        let is_empty = *json == json!({}) || *json == json!([]);
        let (ours, is_named) = (ours(json), json.get(SECTION).is_some());
        if ours.is_none() && is_named {
            self.initial = None;
        }
        if ours.is_some() || is_named || is_empty {
            self.pushed = ours;
        }
    }

    /// Asks the client for each folder's settings.
    pub fn pull(&mut self, outbox: &mut Outbox) {
        let items = self.entries.iter().map(|it| match &it.uri {
            Some(uri) => json!({ "scopeUri": uri, "section": SECTION }),
            None => json!({ "section": SECTION }),
        });
        let params = json!({ "items": Vec::from_iter(items) });
        self.pull = Some(outbox.request("workspace/configuration", params));
    }

    /// Takes a response, and tells whether it is the awaited one.
    pub fn receive(&mut self, response: Response) -> bool {
        if self.pull.take_if(|it| *it == response.id).is_none() {
            return false;
        }
        let answers = response.response_result.unwrap_or_default();
        for (index, entry) in self.entries.iter_mut().enumerate() {
            entry.pulled = ours(&answers[index]);
        }
        true
    }

    /// Reads the settings that are new, and tells whether there were any. Those that are not valid
    /// are reported once, and leave the earlier ones in force.
    pub fn update(&mut self, outbox: &mut Outbox) -> bool {
        let (mut has_changed, mut errors) = (false, Vec::new());
        for entry in &mut self.entries {
            let source = entry.pulled.as_ref().or(self.pushed.as_ref()).or(self.initial.as_ref());
            if source == entry.source.as_ref() {
                continue;
            }
            entry.source = source.cloned();
            let root = entry.folder.root.clone();
            match source.map(|it| Settings::from_json(&it.to_string(), &root)).transpose() {
                Ok(settings) => {
                    entry.folder =
                        Arc::new(Folder { root, settings: settings.unwrap_or_default() });
                    has_changed = true;
                }
                Err(error) => errors.push(error.to_string()),
            }
        }
        errors.dedup();
        errors.iter().for_each(|it| outbox.show_error(it));
        has_changed
    }
}
