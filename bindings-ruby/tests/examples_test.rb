# frozen_string_literal: true

require "open3"
require "rbs"
require_relative "helper"

class ExamplesTest < SolvTest
  def ruby(*args)
    output, status = Open3.capture2e(RbConfig.ruby, "-w", *args, chdir: ROOT)
    [status.exitstatus, output.lines(chomp: true)]
  end

  {
    %w[search EDITOR] => [0, "studio-7.0-1.amd64: video editor"],
    %w[install notepad] => [0, "upgrade   libbase-2.1-1.amd64 (from 2.0-1)"],
    %w[install studio] => [1, "  Solution 2: do not ask to install studio"],
    %w[install nothing] => [1, "Nothing matches 'nothing'."]
  }.each do |words, (status, line)|
    define_method("test_plan_#{words.join('_')}_with_and_without_its_cache") do
      Dir.mktmpdir do |cache|
        first, cached = Array.new(2) { ruby("examples/ruby/plan.rb", "--cache", cache, *words) }
        assert_equal [first, status, 2], [cached, first[0], Dir.children(cache).size]
        assert_includes first[1], line
      end
    end
  end

  def test_the_programs_in_the_manual
    status, lines = ruby("-e", (ROOT / "docs/ruby.md").read(encoding: "UTF-8").scan(/```ruby\n(.*?)```/m).join)
    assert_equal 0, status, lines.join("\n")
    assert_includes lines, "quickspell-1.0-3.amd64"
  end

  def test_the_signatures_are_valid_and_true
    folder = Pathname($LOAD_PATH.resolve_feature_path("solv").last).parent / "sig"
    assert_equal Solv.signatures, (folder / "solv.rbs").read(encoding: "UTF-8")
    loader = RBS::EnvironmentLoader.new.tap { _1.add(path: folder) }
    builder = RBS::DefinitionBuilder.new(env: RBS::Environment.from_loader(loader).resolve_type_names)
    Solv::Base.subclasses.select(&:name).each do |real|
      name = TypeName("::#{real}")
      declared = builder.build_instance(name).methods.select { |_, method| method.defined_in == name }.keys
      assert_empty declared - real.instance_methods(false) - [:initialize]
      assert_empty real.instance_methods(false).reject { real.instance_method(_1).source_location } - declared
    end
  end
end
