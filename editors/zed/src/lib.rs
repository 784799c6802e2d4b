//! Starts `humanconf lsp` in Zed.

use zed_extension_api::{
    self as zed, LanguageServerId, Result, Worktree,
    serde_json::{Value, json},
    settings::LspSettings,
};

/// The part of the configuration that the server asks for.
const SECTION: &str = "humanconf";

struct Humanconf;

fn settings(server: &LanguageServerId, worktree: &Worktree) -> LspSettings {
    LspSettings::for_worktree(server.as_ref(), worktree).unwrap_or_default()
}

impl zed::Extension for Humanconf {
    fn new() -> Self {
        Self
    }

    fn language_server_command(
        &mut self,
        server: &LanguageServerId,
        worktree: &Worktree,
    ) -> Result<zed::Command> {
        // Zed applies the settings `binary.arguments` and `binary.env` to this command itself.
        let chosen = settings(server, worktree).binary.and_then(|it| it.path);
        let command = chosen.or_else(|| worktree.which("humanconf"));
        let command =
            command.ok_or("`humanconf` is not on the PATH; highlighting works without it")?;
        Ok(zed::Command { command, args: vec!["lsp".into()], env: worktree.shell_env() })
    }

    fn language_server_workspace_configuration(
        &mut self,
        server: &LanguageServerId,
        worktree: &Worktree,
    ) -> Result<Option<Value>> {
        // Zed answers a request for a section with the value of that key, or else with null.
        let wrap = |it: Value| if it.get(SECTION).is_some() { it } else { json!({ SECTION: it }) };
        Ok(settings(server, worktree).settings.map(wrap))
    }
}

zed::register_extension!(Humanconf);
