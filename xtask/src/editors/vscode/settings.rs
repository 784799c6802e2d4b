//! The extension's settings.

use serde_json::{Value, json};

use crate::project::Grammar;

pub fn contribution(grammars: &[Grammar]) -> Value {
    let names: Vec<_> = grammars.iter().map(|it| &it.name).collect();
    let map = |value| json!({ "type": ["object", "null"], "additionalProperties": value });
    let text = || json!({ "type": "string" });
    let project_keys = [
        (
            "schemas",
            "A map from globs to the paths of JSON Schemas. A relative path starts at the workspace folder.",
            map(text()),
        ),
        (
            "schema_urls",
            "A map from the URLs of schemas to local files, or to folders for URLs that end in a slash.",
            map(text()),
        ),
        (
            "variables",
            "The variables for expanding UCL's includes, such as `LOCAL_CONFDIR`.",
            map(json!({ "type": ["string", "number", "boolean"] })),
        ),
        (
            "files",
            "A map from globs to formats. Add the same files to `#files.associations#`, so that VS Code gives them to the server.",
            map(json!({ "enum": names })),
        ),
        (
            "allow",
            "The codes of the warnings to silence, besides those in the project file.",
            json!({ "type": ["array", "null"], "items": text() }),
        ),
        (
            "libucl",
            "Whether to make an array of UCL's repeated named sections, as libucl does. With `null`, the project file decides.",
            json!({ "type": ["boolean", "null"] }),
        ),
        (
            "huml_version",
            "The version of HUML files that have no `%HUML` directive. With `null`, the project file decides.",
            json!({ "type": ["string", "null"], "enum": [null, "0.1", "0.2"] }),
        ),
    ];

    let mut properties = json!({
        "humanconf.path": {
            "type": "string",
            "default": "",
            // A workspace cannot set it, and so cannot choose what is run.
            "scope": "machine",
            "markdownDescription": "The program `humanconf`, as an absolute path or one that starts with `~/`. If this is empty, the program is looked for on the PATH.",
        },
    });
    for (key, description, mut setting) in project_keys {
        // Any other default would win over the project file.
        setting["default"] = Value::Null;
        setting["scope"] = json!("resource");
        setting["markdownDescription"] = json!(description);
        properties[format!("humanconf.{key}")] = setting;
    }
    json!({ "title": "humanconf", "properties": properties })
}
