use std::{
    collections::BTreeSet,
    ffi::OsString,
    io,
    path::{Component, Path, PathBuf},
};

use humanconf_core::{
    Document, Locator, ReadError, Source,
    expand::{ExpandError, Expander, Expansion, Loader},
    explain::explain,
};

use crate::UCL;

/// Files in memory, below `/w`, which is the working folder. The first is the main one.
struct Memory<'a>(&'a [(&'a str, &'a str)]);

impl Memory<'_> {
    fn paths(&self) -> impl Iterator<Item = PathBuf> {
        self.0.iter().map(|(name, _)| Path::new("/w").join(name))
    }
}

impl Loader for Memory<'_> {
    fn resolve(&self, path: &Path) -> io::Result<PathBuf> {
        let whole = Path::new("/w").join(path);
        let path: PathBuf = whole.components().filter(|it| *it != Component::CurDir).collect();
        self.paths()
            .any(|it| it.starts_with(&path))
            .then_some(path)
            .ok_or(io::ErrorKind::NotFound.into())
    }

    fn read(&self, path: &Path) -> Result<Source, ReadError> {
        let path = self.resolve(path)?;
        let index = self.paths().position(|it| it == path);
        Ok(self.0[index.ok_or(io::Error::from(io::ErrorKind::IsADirectory))?].1.into())
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<OsString>> {
        let folder = self.resolve(folder)?;
        let names = self
            .paths()
            .filter_map(|it| Some(it.strip_prefix(&folder).ok()?.iter().next()?.into()));
        Ok(names.collect::<BTreeSet<_>>().into_iter().collect())
    }
}

fn try_expand(files: &[(&str, &str)]) -> Result<Expansion, ExpandError> {
    let (loader, document) = (Memory(files), Document::parse(UCL, files[0].1.into())?);
    let environment = [("RSPAMD_PORT", "81"), ("RSPAMD_A", "no"), ("HOME", "/h")];
    let expander =
        Expander::new(&loader).variable("A", "x").variable("AB", "y").variable("E", "e = 1; f = 2");
    let expander =
        expander.environment(environment.map(|(name, value)| (name.into(), value.into())));
    expander.expand(&document, Some(Path::new(files[0].0)))
}

/// The value, and each diagnostic as `file:line code`.
fn expanded(files: &[(&str, &str)]) -> (String, Vec<String>) {
    let expansion = try_expand(files).unwrap();
    let found = expansion.diagnostics.iter().map(|it| {
        let file = &expansion.files[it.file];
        let line = Locator::new(file.source.text()).line_of(it.diagnostic.span.start);
        format!("{}:{line} {}", humanconf_core::paths::text(&file.path), it.diagnostic.code)
    });
    (
        expansion.root.as_ref().map_or(String::new(), |it| it.value().to_string().replace('"', "")),
        found.collect(),
    )
}

const OTHERS: [(&str, &str); 9] = [
    ("n", "k = 2; o { b = 2 } l = [2]"),
    ("d/a.conf", "v = a"),
    ("d/B.conf", "v = B"),
    ("d/.c.conf", "v = hidden"),
    ("p/a.conf", "v = p; at = $FILENAME"),
    ("t.txt", " 12 \"a\"\n"),
    ("j", "{ \"j\": 1 }"),
    ("list", "[1]"),
    ("bad", "a = 1\nb = \"x\n"),
];
const OLD: &str = "k = 1; o { a = 1 } l = [1]\n";

/// A main file, its value without quotes, and its diagnostics. Where there are none, the value is
/// also that of libucl e4b95c6.
const CASES: &[(&str, &str, &[&str])] = &[
    ("@.include n", "{k:[1,2],o:[{a:1},{b:2}],l:[[1],[2]]}", &[]),
    ("@.include(priority=1) n", "{k:2,o:{b:2},l:[2]}", &[]),
    (".priority 2\n@.include(priority=1) n", "{k:1,o:{a:1},l:[1]}", &[]),
    (".priority 2\n@.include(duplicate=rewrite) n", "{k:2,o:{b:2},l:[2]}", &[]),
    ("@.include(duplicate=merge) n", "{k:[1,2],o:{a:1,b:2},l:[1,2]}", &[]),
    (".priority 2\nk = [1]\n.include(duplicate=merge) n", "{k:2,o:{b:2},l:[2]}", &[]),
    ("k = 1\n.include(duplicate=error) n", "", &["n:1 duplicate-key"]),
    ("o = [1]\n.include(duplicate=merge) n", "", &["n:1 merge-conflict"]),
    ("s a { } s b { .include \"d/a.conf\" }", "{s:[{a:{}},{b:{v:a}}]}", &[]),
    (".include(glob=true) \"*/*.conf\"", "{v:[B,a,p],at:/w/p/a.conf}", &[]),
    (".include(path=[p, d]) \"B.conf\"", "{v:B}", &[]),
    (".include(prefix=true) \"d/a.conf\"", "{a:{v:a}}", &[]),
    ("k = 1\n.include(key=k, target=array, glob=true) \"d/*\"", "{k:[1,{v:B},{v:a}]}", &[]),
    ("k = 1\n.include(key=k) n", "", &["m:2 merge-conflict"]),
    (".include(try=true) none\n.include(try=true) d\n.include j", "{j:1}", &[]),
    (
        ".include none\n.include d\n.include list",
        "",
        &["m:1 bad-include", "m:2 bad-include", "m:3 bad-include"],
    ),
    (".include(try=true) bad\n.include bad", "", &["bad:2 unclosed"]),
    (".include m", "", &["m:1 bad-include"]),
    (".include \"\"\n.priority high", "", &["m:1 bad-macro", "m:2 bad-macro"]),
    (".load(key=a, trim=true) t.txt\n.load(key=b, target=int) t.txt", "{a:12 \\a\\,b:12}", &[]),
    ("a = 1\n.load(key=a) t.txt", "", &["m:2 duplicate-key"]),
    (
        "b { x = 1; y = 1; z = 1 } c { x = 2; .inherit b; y = 2 }",
        "{b:{x:1,y:1,z:1},c:{x:2,y:2,z:1}}",
        &[],
    ),
    ("b { x = 1; c { .inherit b; } }", "{b:{x:1,c:{x:1,c:{x:1}}}}", &[]),
    ("c { .inherit b; } b { }", "", &["m:1 bad-macro"]),
    (
        "a = \"$AB ${AB} $$ $N\"; b = '$A'; c = $$A; \"$A\" = $CURDIR",
        "{a:xB y $ $N,b:$A,c:$$A,$A:/w}",
        &[],
    ),
    // What is warned of.
    (
        ".include(priority=17, tyr=true, glob=1) j",
        "{j:1}",
        &["m:1 bad-macro", "m:1 unknown-option", "m:1 unknown-option"],
    ),
    (".include(t=true) none\n.frob x", "{}", &["m:1 unknown-option", "m:2 unknown-macro"]),
    (".include(try=true) \"$D/a\"\n.include(try=true) \"${D}/b\"", "{}", &["m:1 unset-variable"]),
    (".include \"$D/a\"", "", &["m:1 unset-variable"]),
    (
        ".includes j\n.include_map x\n.include(try=true) \"https://example.org/a\"",
        "{j:1}",
        &["m:1 not-carried-out", "m:2 not-carried-out", "m:3 not-carried-out"],
    ),
    (".include(url=true) \"https://example.org/a\"", "", &["m:1 not-carried-out"]),
    // Where libucl departs from its specification.
    (".try_include none", "{}", &["m:1 libucl-misreads"]),
    (".include 'j'", "{j:1}", &["m:1 libucl-misreads"]),
    ("o { .include \"j\" }", "{o:{j:1}}", &["m:1 libucl-refuses"]),
    (".include(glob=true) \"d/[a].conf\"", "{v:a}", &["m:1 libucl-misreads"]),
    (".include(path=[d]) a.conf\n.include j", "{v:a,j:1}", &["m:2 libucl-misreads"]),
    (".include(path=[p, d], try=true) B.conf", "{v:B}", &["m:1 libucl-misreads"]),
    (".include(glob=true, prefix=true) \"d/*\"", "{B:{v:B},a:{v:a}}", &["m:1 libucl-misreads"]),
    ("k = 1; k = 2\n.include(key=k, target=array) j", "{k:[1,2,{j:1}]}", &["m:2 libucl-misreads"]),
    (
        "b { x = 1 } c { x = 2; .inherit(replace=true) b; }",
        "{b:{x:1},c:{x:1}}",
        &["m:1 libucl-misreads"],
    ),
];

#[test]
fn macros_and_variables() {
    for &(main, value, diagnostics) in CASES {
        let main = main.replace('@', OLD);
        let (found_value, found) = expanded(&[&[("m", &*main)], &OTHERS[..]].concat());
        assert_eq!(
            (&*found_value, &found[..]),
            (value, &diagnostics.iter().map(|it| it.to_string()).collect::<Vec<_>>()[..]),
            "{main}"
        );
    }
}

#[test]
fn templates() {
    let main = |text| expanded(&[("m", text)]);
    let known = "a = {= env.PORT =}; b = \"{= A =}:{= env.N|default('$A') =}\"; {= A =}_k = {= N | default \"1k\" =}\n{= E =}\n";
    assert_eq!(main(known), ("{a:81,b:x:x,x_k:1000,e:1,f:2}".into(), vec![]));
    assert_eq!(main("a = \"{= env.HOME =}\""), ("{a:}".into(), vec!["m:1 unset-variable".into()]));
    for unknown in [
        "a = {= A | upper =}",
        "a = {= 1 + 1 =}",
        "a = {= hostname =}",
        "a = {= N | default(A) =}",
        "{% if A %} a = 1",
    ] {
        assert_eq!(main(unknown), (String::new(), vec!["m:1 bad-template".into()]), "{unknown}");
    }
    // An error is placed in the file as it is written.
    assert_eq!(main("{= E =}\n\n.include none").1, ["m:3 bad-include"]);
    assert_eq!(main("a = 1\nb = \"{= N | default('\"') =}\"").1, ["m:2 unclosed"]);

    let raw = "a = '{= A =}'";
    assert_eq!([main(raw).0, expanded(&[("rspamd.conf", raw)]).0], ["{a:{= A =}}", "{a:x}"]);
}

#[test]
fn the_mistakes_in_the_folders_of_rspamd() {
    let main = "dkim_signing {\n  rules { }\n  map = \"$LOCAL_CONFDIR/local.d/hosts.inc\"\n\
                .include(try=true, duplicate=merge) \"$LOCAL_CONFDIR/local.d/dkim_signing.conf\"\n\
                .include(try=true) \"$LOCAL_CONFDIR/override.d/dkim_signing.conf\"\n}\n";
    let files = [
        ("rspamd.conf", main),
        ("local.d/dkim_signing.conf", "rules { }\ndkim_signing { on = true }"),
        ("local.d/dkim_signing.conf.bak", ""),
        ("local.d/hosts.inc", "a list"),
        ("override.d/dkim_singing.conf", ""),
    ];
    assert_eq!(
        expanded(&files).1,
        [
            "/w/local.d/dkim_signing.conf:2 wrapped-module",
            "/w/override.d/dkim_singing.conf:1 unread-file"
        ]
    );
    assert_eq!(
        try_expand(&files).unwrap().diagnostics[1].diagnostic.help,
        "did you mean `dkim_signing.conf`?"
    );
}

#[test]
fn what_multiplies_meets_a_limit() {
    let names: Vec<_> = (0..14)
        .map(|it| (it.to_string(), format!(".include \"{}\"\n", it + 1).repeat(9)))
        .collect();
    let mut files: Vec<_> = names.iter().map(|(name, text)| (&**name, &**text)).collect();
    files.push(("14", ""));
    assert_eq!(try_expand(&files).err(), Some(ExpandError::TooManyCopies));

    let doubling: String = (0..60)
        .map(|it| format!("k{} {{ a {{ .inherit k{it}; }} b {{ .inherit k{it}; }} }}\n", it + 1))
        .collect();
    assert_eq!(
        try_expand(&[("m", &format!("k0 {{ x = 1 }}\n{doubling}"))]).err(),
        Some(ExpandError::TooManyCopies)
    );

    let (large, again) =
        (format!("a = \"{}\"", "x".repeat(1 << 20)), ".include large\n".repeat(70));
    assert_eq!(
        try_expand(&[("m", &again), ("large", &large)]).err(),
        Some(ExpandError::TooManyCopies)
    );

    let chain: Vec<_> =
        (0..17).map(|it| (it.to_string(), format!(".include(try=true) \"{}\"", it + 1))).collect();
    let files: Vec<_> = chain.iter().map(|(name, text)| (&**name, &**text)).collect();
    assert_eq!([expanded(&files[..16]).1, expanded(&files).1], [vec![], vec!["15:1 bad-include"]]);
}

#[test]
fn each_place_that_set_a_key() {
    let main = format!(
        "{OLD}w a {{ p = 1 }} w b {{ p = 2 }} \"x.y\" = 1\n.include(priority=1) n\n.include(duplicate=merge) q"
    );
    let expansion = try_expand(&[("m", &main), OTHERS[0], ("q", "k = 3; l = [3]")]).unwrap();
    let root = expansion.root.as_ref().unwrap();
    let told = |key| {
        let settings = explain(root, key).unwrap().into_iter().map(|it| {
            let places = it
                .places
                .iter()
                .map(|(origin, outcome)| format!(" {}@{}:{outcome}", origin.file, origin.priority));
            format!("{}={}{}", it.path, it.value, places.collect::<String>())
        });
        settings.collect::<Vec<_>>()
    };
    assert_eq!(told("k"), ["k=2 1@1:won 2@0:replaced 0@0:replaced"]);
    assert_eq!(told("l"), ["l=[2,3] 1@1:merged 2@0:merged 0@0:replaced"]);
    assert_eq!(told("o"), ["o.b=2 1@1:won"]);
    assert_eq!(told("w"), ["w[0].a.p=1 0@0:won", "w[1].b.p=2 0@0:won"]);
    assert_eq!([told("w.b.p"), told("w[1]")], [["w[1].b.p=2 0@0:won"]; 2]);
    assert_eq!([told("x.y"), told("x\\.y")], [["x\\.y=1 0@0:won"]; 2]);

    assert_eq!(explain(root, "o.a").unwrap_err().replaced[0].span, 15..16);
    assert_eq!(explain(root, "p").unwrap_err().nearest[3..], ["w.a.p", "w.b.p"]);
}

#[test]
fn an_optional_include_in_a_closed_folder_is_not_taken_for_missing() {
    struct Closed;
    impl Loader for Closed {
        fn resolve(&self, _: &Path) -> io::Result<PathBuf> {
            Err(io::ErrorKind::PermissionDenied.into())
        }
        fn read(&self, path: &Path) -> Result<Source, ReadError> {
            Err(self.resolve(path).unwrap_err().into())
        }
        fn list(&self, folder: &Path) -> io::Result<Vec<std::ffi::OsString>> {
            self.resolve(folder).map(|_| Vec::new())
        }
    }
    let document =
        crate::parse(humanconf_core::Language::UCL, ".include(try=true) \"local.d/a.conf\"");
    let expansion = Expander::new(&Closed).expand(&document, None).unwrap();
    assert!(expansion.diagnostics[0].diagnostic.message.ends_with("permission denied"));
}
