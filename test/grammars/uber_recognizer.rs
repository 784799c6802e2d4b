//! Whether a short text is in ÜBER's ABNF, under any of its readings.
//!
//! Each rule maps the set of places where it may start to the set of places where it may end.

/// A bit for each place between characters.
type Places = u128;

pub const LONGEST: usize = 127;

struct Text(Vec<char>);

pub fn is_profile(text: &str) -> bool {
    let text = Text(text.chars().collect());
    assert!(text.0.len() <= LONGEST);
    let start = text.any_ws(1);
    let statements = text.list(start, |at| text.member(at) | text.directive(at));
    text.any_ws(text.object(start) | statements) >> text.0.len() & 1 == 1
}

/// None or more of a rule.
fn many(from: Places, rule: impl Fn(Places) -> Places) -> Places {
    let (mut all, mut new) = (from, from);
    while new != 0 {
        new = rule(new) & !all;
        all |= new;
    }
    all
}

fn some(from: Places, rule: impl Fn(Places) -> Places) -> Places {
    many(rule(from), rule)
}

fn is_control(c: char) -> bool {
    c < ' '
}

const SPACE: &str = " \t\x0B\x0C\r\n";
const PUNCTUATION: &str = ",{}[]:=\"'\\";

impl Text {
    fn char(&self, from: Places, fits: impl Fn(char) -> bool) -> Places {
        let places = (0..self.0.len()).filter(|it| from >> it & 1 == 1 && fits(self.0[*it]));
        places.map(|it| 2 << it).sum()
    }

    fn one_of(&self, from: Places, set: &str) -> Places {
        self.char(from, |c| set.contains(c))
    }

    fn word(&self, from: Places, word: &str) -> Places {
        word.chars().fold(from, |at, expected| self.char(at, |c| c == expected))
    }

    fn ws(&self, from: Places) -> Places {
        let marker = self.word(from, "//") | self.one_of(from, "#!");
        let line = many(marker, |at| self.char(at, |c| c != '\r' && c != '\n'));
        let inside = |at: Places| self.char(at & !(self.word(at, "*/") >> 2), |_| true);
        let block = self.word(many(self.word(from, "/*"), inside), "*/");
        self.one_of(from, SPACE) | self.one_of(line, "\r\n") | line & 1 << self.0.len() | block
    }

    fn any_ws(&self, from: Places) -> Places {
        many(from, |at| self.ws(at))
    }

    fn list(&self, from: Places, item: impl Fn(Places) -> Places) -> Places {
        many(item(from), |at| item(at | self.word(at, ",")))
    }

    fn directive(&self, from: Places) -> Places {
        let (mark, blank) = (self.word(from, "@"), |at| self.one_of(at, &SPACE[..4]));
        let name = some(mark | blank(mark), |at| self.char(at, |c| c.is_ascii_lowercase()));
        self.value(some(name, blank))
    }

    fn value(&self, from: Places) -> Places {
        self.object(from) | self.scalar(from)
    }

    /// The ABNF forgets the white space of `[ ]`, which the draft allows by allowing all JSON.
    fn bracketed(
        &self,
        from: Places,
        [open, close]: [&str; 2],
        item: &dyn Fn(Places) -> Places,
    ) -> Places {
        let inside = self.word(from, open);
        if inside == 0 {
            0
        } else {
            self.word(self.any_ws(inside) | self.list(inside, item), close)
        }
    }

    fn object(&self, from: Places) -> Places {
        self.bracketed(from, ["{", "}"], &|at| self.member(at))
    }

    /// Every number, boolean and null is an unquoted string too.
    fn scalar(&self, from: Places) -> Places {
        let element = |at| self.any_ws(self.value(self.any_ws(at)));
        let bare =
            |at| self.text_char(at, |c| is_control(c) || c == ' ' || PUNCTUATION.contains(c));
        let in_block = |at: Places| {
            let at = at & !(self.word(at, "\"\"\"") >> 3);
            self.text_char(at, |c| is_control(c) && c != '\r' && c != '\n')
        };
        let block = many(self.one_of(self.word(from, "\"\"\""), "\r\n"), in_block);
        self.word(block, "\"\"\"")
            | self.bracketed(from, ["[", "]"], &element)
            | self.quoted(from)
            | some(from, bare)
    }

    fn quoted(&self, from: Places) -> Places {
        let double =
            many(self.word(from, "\""), |at| self.text_char(at, |c| c == '"' || is_control(c)));
        let single =
            many(self.word(from, "'"), |at| self.char(at, |c| c != '\'' && !is_control(c)));
        self.word(double, "\"") | self.word(single, "'")
    }

    /// An escape, or a character that is not excepted. Further digits of an escape are characters.
    fn text_char(&self, from: Places, is_excepted: impl Fn(char) -> bool) -> Places {
        let (escape, hex) = (self.word(from, "\\"), |at| self.char(at, |c| c.is_ascii_hexdigit()));
        let braced = many(hex(self.word(escape, "u{")), |at| hex(at) | self.word(at, "_"));
        self.char(from, |c| c != '\\' && !is_excepted(c))
            | self.one_of(escape, "abefnrstv\\'\"/.#!@01234567 ,{}[]:=")
            | hex(hex(hex(hex(self.word(escape, "u")))))
            | self.word(braced, "}")
            | hex(self.word(escape, "x"))
    }

    fn member(&self, from: Places) -> Places {
        let bare =
            |at| self.text_char(at, |c| c == '.' || SPACE.contains(c) || PUNCTUATION.contains(c));
        let atom = |at| self.quoted(at) | many(at, bare);
        let dot = |at| self.any_ws(self.word(self.any_ws(at), "."));
        let name = self.any_ws(many(atom(self.any_ws(from)), |at| atom(dot(at))));
        let head = some(name, |at| self.one_of(at, ":=")) | self.ws(name);
        let valued = self.any_ws(head | self.scalar(self.any_ws(head)));
        valued | self.object(valued)
    }
}

#[test]
fn it_tells_profiles_from_other_texts() {
    for text in
        ["a 1", "{a: [1, 'b' {c=d}]}", "@use x\na.\"b\": \"\"\"\nx\"\"\" {}", "a: /* * */ \\x1 # c"]
    {
        assert!(is_profile(text), "{text}");
    }
    for text in
        ["", "a", "[1]", "a: [1,]", "a: \"\t\"", "a: \\q", "{a: 1", "a: \"\"\"x\"\"\"", "a: 1,"]
    {
        assert!(!is_profile(text), "{text}");
    }
}
