"""A nested file of each format: the text that must come of typing it without its indentation."""

FILES = {
    "ucl": """\
s "one" {
  t {
    p = <<EOD
hello {
EOD
    q = [
      1,
    ]
  }
}
""",
    "huml": """\
a::
  b:: 1, 2
  c:: []
  d::
    - ::
      e: \"""
        text
        more
      \"""
      f: 1
""",
    "up": """\
s {
  t {
    code ```sh
echo {
```
    q [
      x
    ]
  }
}
motd!2:
  one
  two
n 1
""",
    "udl": """\
a: {
  b: {
    <+p>
      text
    <->
  };
  c: [
    1;
  ];
};
""",
    "uber": """\
a {
  b {
    c [
      1
    ]
    d \"""
      text
      \"""
    e 1
  }
}
""",
}
