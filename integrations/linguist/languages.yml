# Entries for Linguist's lib/linguist/languages.yml. Linguist assigns the final ids.
HUML:
  type: data
  color: "#2f7d6d"
  extensions:
  - ".huml"
  tm_scope: source.huml
  ace_mode: text
  language_id: 889138049
UCL:
  type: data
  color: "#b8402f"
  extensions:
  - ".ucl"
  - ".conf"
  - ".inc"
  - ".ucl.in"
  filenames:
  - "+COMPACT_MANIFEST"
  - "+MANIFEST"
  - "iovctl.conf"
  - "pkg.conf"
  - "pkg.conf.sample"
  - "rspamd.conf"
  - "rspamd.conf.local"
  - "rspamd.conf.override"
  tm_scope: source.ucl
  ace_mode: text
  language_id: 716381037
UDL:
  type: data
  color: "#8a5fbf"
  extensions:
  - ".udl"
  tm_scope: source.udl
  ace_mode: text
  language_id: 867894110
UP:
  type: data
  color: "#2f6fb8"
  extensions:
  - ".up"
  - ".up-schema"
  tm_scope: source.up
  ace_mode: text
  language_id: 129737788
ÜBER:
  type: data
  color: "#a8741a"
  aliases:
  - uber
  extensions:
  - ".uber"
  tm_scope: source.uber
  ace_mode: text
  language_id: 907477316
