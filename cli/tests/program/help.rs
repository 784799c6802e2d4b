//! `--help`.

use crate::Folder;

/// The arguments of a shell command, up to any redirection.
fn words(command: &str) -> Vec<&str> {
    let parts = command.split(" > ").next().unwrap().split('\'').enumerate();
    parts
        .flat_map(
            |(index, it)| if index % 2 == 1 { vec![it] } else { it.split_whitespace().collect() },
        )
        .collect()
}

#[test]
fn each_command_has_examples_that_work() {
    let server = "server {\n  port = 80;\n  tls = true;\n  hosts = [\"a\"];\n}\n";
    let files = [
        ("server.ucl", server),
        ("config/server.ucl", server),
        ("main.ucl", ".include \"server.ucl\"\n"),
        ("deploy.huml", "a: 1\n"),
        ("settings.toml", "a = 1\n"),
    ];
    let main = Folder::with(&[]).run(&["--help"]).out;
    let list =
        main.lines().skip_while(|it| *it != "Commands:").skip(1).take_while(|it| !it.is_empty());
    let commands: Vec<_> =
        list.filter_map(|it| it.split_whitespace().next()).filter(|it| *it != "help").collect();
    assert!(commands.contains(&"check"));

    let helps = commands.iter().map(|it| Folder::with(&[]).run(&[it, "--help"]).out);
    for help in helps.chain([main.clone()]) {
        let examples: Vec<_> =
            help.lines().filter_map(|it| it.strip_prefix("  humanconf ")).collect();
        assert!(!examples.is_empty(), "{help}");
        // The server waits for an editor.
        for example in examples.into_iter().filter(|it| *it != "lsp") {
            let run = Folder::with(&files).run(&words(example));
            assert_eq!((run.code, &*run.err), (0, ""), "{example}");
        }
    }
}
