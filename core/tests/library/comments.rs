//! Comments and blank lines come along when a file is converted.

use humanconf_core::{
    Language, Options,
    convert::{Comments, Foreign, Target, WriteOptions, convert, convert_with_comments, import},
};
use humanconf_test::{example, seeded};
use proptest::{collection::vec, prelude::*, sample::Index};

use crate::{HUML, UBER, UCL, UDL, UP, parse, strategies::texts};

fn from_foreign(format: Foreign, text: &str, target: Target) -> String {
    let source = text.into();
    let (analysis, comments) = import(format, &source).unwrap();
    let options = WriteOptions::default();
    convert_with_comments(analysis.value.unwrap(), &comments, target, &options).unwrap().text
}

fn from_own(language: Language, text: &str, target: Target) -> Option<String> {
    let document = parse(language, text);
    let root = document.analyze_with_places(&Options::default()).unwrap().value?;
    convert(root.clone(), target).ok()?;
    let converted =
        convert_with_comments(root, &Comments::of(&document), target, &WriteOptions::default());
    Some(converted.unwrap_or_else(|error| panic!("{error}: {language}\n{text}")).text)
}

#[test]
fn each_stays_with_its_entry() {
    let yaml = "\
# schema: s.json

# a
a: 1 # beside a
l: # beside l
  # first
  - x: 1 # beside x

  - 2
  # end of l
t: | # beside t
  # text

# end
";
    let huml = "\
%HUML v0.2.0
# schema: s.json

# a
a: 1 # beside a

l:: # beside l
  # first
  - ::
    x: 1 # beside x

  - 2
  # end of l

# beside t
t: \"\"\"
  # text

\"\"\"

# end
";
    assert_eq!(from_foreign(Foreign::Yaml, yaml, Target::Format(HUML)), huml);

    let toml = "[a.b] # b\nl = [\n  1, # one\n]\n# old = 1\n\n# c\n[c]\n\n# e\nd.e = 1\n";
    let yaml =
        "a:\n  b: # b\n    l:\n      - 1 # one\n    # old = 1\n\n# c\nc:\n  # e\n  d:\n    e: 1\n";
    assert_eq!(from_foreign(Foreign::Toml, toml, Target::Yaml), yaml);

    let jsonc =
        "{\n  /**\n   * a\n   * b\n   */\n  \"a\": {\n    // none\n  },\n  \"b\": 1 //tight\n}";
    let udl = "# a\n# b\na: {:};\n# none\nb: 1; # tight\n";
    assert_eq!(from_foreign(Foreign::Jsonc, jsonc, Target::Format(UDL)), udl);
}

#[test]
fn one_whose_entry_is_gone_goes_to_the_nearest() {
    let to_yaml = |language, text| from_own(language, text, Target::Yaml).unwrap();
    assert_eq!(to_yaml(UP, "b x\n# old\na x\n# new\na z\n"), "b: x\n# old\n# new\na: z\n");
    assert_eq!(to_yaml(UCL, "a = 1\n# m\n.include \"x\"\nb = 2\n"), "a: 1\n# m\nb: 2\n");
    let merged =
        from_foreign(Foreign::Yaml, "a: &x {k: 1}\nb:\n  <<: *x # c\n  z: 2", Target::Yaml);
    assert!(merged.ends_with("b:\n  k: 1 # c\n  z: 2\n"), "{merged}");
    assert_eq!(to_yaml(UBER, "! only\n{}"), "# only\n{}\n");
}

#[test]
fn none_becomes_data_or_a_template_or_is_misread_by_libucl() {
    let jsonc = "/* a\nb = 1\u{2028}c: 2 {% d %} */ {\"l\": [ // e\n// f\n1]}";
    let ucl = "# a\n# b = 1\n# c: 2 { % d %}\n# e\n# f\nl = [\n  1\n];\n";
    assert_eq!(from_foreign(Foreign::Jsonc, jsonc, Target::Format(UCL)), ucl);
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn none_is_lost_wherever_it_stands(text: Index, places in vec((any::<Index>(), 0..3usize), 1..6)) {
        for &language in Language::ALL {
            let all = [texts(language), vec![example(language); 10]].concat();
            let mut text = text.get(&all).clone();
            for (number, (place, way)) in places.iter().enumerate() {
                let gaps = Vec::from_iter(text.match_indices([' ', '\n']).map(|it| it.0).chain([text.len()]));
                let comment = [" # note{}\n", "\n\n  # note{}\n", " /* note{} */"][*way];
                let mut new = text.clone();
                new.insert_str(*place.get(&gaps), &comment.replace("{}", &number.to_string()));
                let json = |text| from_own(language, text, Target::Json);
                if json(&new) == json(&text) {
                    text = new;
                }
            }
            let tree = parse(language, &text);
            let is_comment = |at: usize| {
                tree.tree().root_node().descendant_for_byte_range(at, at + 1).is_some_and(|it| it.kind() == "comment")
            };
            for target in Language::ALL.iter().map(|it| Target::Format(*it)).chain([Target::Yaml]) {
                let Some(new) = from_own(language, &text, target) else { continue };
                for (at, _) in text.match_indices(" note").filter(|it| is_comment(it.0)) {
                    let word = text[at + 1..].split_whitespace().next().unwrap();
                    prop_assert!(new.contains(word), "{}\n{}", text, new);
                }
                if target == Target::Yaml {
                    let again = from_foreign(Foreign::Yaml, &new, Target::Yaml);
                    prop_assert_eq!(again.matches('#').count(), new.matches('#').count(), "{}", new);
                }
            }
        }
    }
}
