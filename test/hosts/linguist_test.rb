# frozen_string_literal: true

# Runs the real Linguist, with the entries of integrations/linguist merged into its own.

require "json"
require "linguist"
require "minitest/autorun"
require "yaml"

ROOT = File.expand_path("../..", __dir__)

def ours(name) = YAML.load_file(File.join(ROOT, "integrations/linguist", name))

LANGUAGES = ours("languages.yml")
LANGUAGES.each do |name, entry|
  Linguist::Language.create({ name: name, filenames: [] }.merge(entry.transform_keys(&:to_sym)))
end

Linguist::Strategy::Extension.load
Linguist::Strategy::Extension.instance_variable_get(:@generic).concat(ours("generic.yml")["extensions"])

# The heuristics are pasted as text, as a submitter does it. Ours go first, where they could do harm.
def pasted(name) = File.readlines(File.join(ROOT, "integrations/linguist", name)).grep_v(/^#/).join

blocks, patterns = pasted("heuristics.yml").delete_prefix("disambiguations:\n").split("named_patterns:\n")
text = File.read(Linguist::Heuristics.method(:load_config).source_location.first.sub(/rb$/, "yml"))
{ "disambiguations:\n" => blocks, "named_patterns:\n" => patterns,
  "- extensions: ['.inc']\n  rules:\n" => pasted("inc-rule.yml") }.each do |head, addition|
  text.sub!(/^#{Regexp.escape(head)}/) { head + addition } or raise "Linguist has no #{head}"
end
config = YAML.safe_load(text)
Linguist::Heuristics.define_singleton_method(:load_config) { config }

# A submission brings samples, from which Linguist learns to guess where no rule decides.
Dir[File.join(ROOT, "examples/*.*")].each do |path|
  Linguist::Classifier.train!(Linguist::Samples.cache, Linguist::Language.find_by_extension(path).first.name, File.read(path))
end

class LinguistTest < Minitest::Test
  def detect(name, text) = Linguist.detect(Linguist::Blob.new(name, text))&.name

  def test_the_entries_cover_every_file_type_of_tree_sitter_json
    grammars = JSON.load_file(File.join(ROOT, "tree-sitter.json"))["grammars"]
    assert_equal grammars.map { |it| it["title"] }.sort, LANGUAGES.keys.sort

    grammars.each do |grammar|
      entry = LANGUAGES[grammar["title"]]
      listed = entry["extensions"].map { |it| it.delete_prefix(".") } + entry.fetch("filenames", [])
      assert_equal grammar["file-types"].grep_v(/^!/).map { |it| it.sub(/.*[*}]\./, "") }.uniq.sort, listed.sort

      textmate = JSON.load_file(File.join(ROOT, "integrations/linguist/grammars/#{grammar["name"]}.tmLanguage.json"))
      assert_equal [grammar["scope"]] * 2, [entry["tm_scope"], textmate["scopeName"]]
    end
  end

  def test_the_examples
    found = Dir[File.join(ROOT, "examples/*.*")].to_h { |path| [File.extname(path), detect(path, File.read(path))] }
    assert_equal({ ".udl" => "UDL", ".huml" => "HUML", ".up" => "UP", ".ucl" => "UCL", ".uber" => "ÜBER" }, found)
  end

  def test_ucl_under_other_names
    %w[+MANIFEST +COMPACT_MANIFEST rspamd.conf rspamd.conf.local iovctl.conf message.ucl.in].each do |name|
      assert_equal "UCL", detect(name, "name: tool\n"), name
    end
    assert_equal "UCL", detect("pkg.conf", "ASSUME_ALWAYS_YES = true;\n")
    assert_equal "UCL", detect("mail.conf", "spam {\n  .include(try=true) \"local.conf\"\n}\n")
    assert_equal "UCL", detect("worker.inc", "count = 1;\n.include \"$CONFDIR/more.inc\"\n")
    assert_equal "UCL", detect("scores.conf", "symbols {\n  \"BAD_WORD\" {\n    weight = 2.0;\n  }\n}\n")
    assert_equal "UCL", detect("mirror.conf", "mirror: {\n  url: \"pkg+https://example.org\",\n}\n")
  end

  def test_the_files_of_others_stay_theirs
    assert_nil detect("site.conf", "server {\n  listen 80;\n  include mime.types;\n}\n")
    assert_nil detect("app.conf", "app {\n  port = 80\n}\ninclude \"more.conf\"\n")
    assert_nil detect("settings.conf", "[main]\nkey = value\n")
    assert_equal "Nginx", detect("nginx.conf", "events {}\n")
    assert_equal "PHP", detect("head.inc", "<?php\necho 1;\n")
    refute_equal "UCL", detect("start.inc", "  .include \"macros.inc\"\n  mov r0, #1\n")
    assert_nil detect("api.udl", "namespace api {\n  u32 add(u32 a);\n};\ndictionary P {\n  sequence<u8> data;\n};\n")
    assert_nil detect("database.udl", "[oledb]\nProvider=SQLOLEDB.1;\n")
  end

  def test_the_rules_that_linguist_has_for_inc_still_decide
    candidates = Linguist::Language.find_by_extension("a.inc")
    { "PHP" => "<?php\n", "POV-Ray SDL" => "#declare A = 1;\n", "Pascal" => "{$mode objfpc}\n" }.each do |name, text|
      assert_equal [name], Linguist::Heuristics.call(Linguist::Blob.new("a.inc", text), candidates).map(&:name)
    end
    assert_empty Linguist::Heuristics.call(Linguist::Blob.new("hosts.inc", "example.org\n"), candidates)
  end

  def test_udl_markup
    assert_equal "UDL", detect("page.udl", "<+p>Hello<->\n")
  end
end
