# frozen_string_literal: true

require "stringio"
require_relative "helper"

class ObjectsTest < SolvTest
  def test_iterators_are_enumerable
    assert_equal %w[status Packages], pool.repos.map(&:name)
    assert_equal [["libbase", 0]], pool.solvables.each.with_index.first(1).map { |s, at| [s.name, at] }
    assert_equal "status", pool.repos.each.next.name
    assert_nil pool.solvables[999]
  end

  def test_equal_objects_are_one_key
    assert_equal 1, [find("words"), find("words")].uniq.size
    assert_equal 2, jobs("words", "studio", "words").uniq.size
    assert_equal pool, pool.installed.pool
    [nil, 5, pool, find("words", sample_pool)].each { |other| refute_equal find("words"), other }
  end

  def test_attributes_can_be_enumerated_twice_and_iterators_once
    assert_equal [[12, 12], [2, 2], [3, 3]], [pool.solvables, pool.repos, pool.installed.solvables].map { [_1.count, _1.count] }
    assert_equal [12, 0], pool.solvables_iter.then { [_1.count, _1.count] }
  end

  def test_hashes_spread
    sums = %w[a b a].map { |text| Solv::Chksum.new(Solv::REPOKEY_TYPE_MD5).tap { _1.add(text) } }
    assert_equal [2, 2], [sums, jobs("words", "studio", "words")].map { _1.map(&:hash).uniq.size }
  end

  def test_a_symbol_serves_as_a_string
    assert_equal find("words"), find(:words)
  end

  def test_xfopen_closes_the_file_after_its_block
    assert_equal(-1, Solv.xfopen(SAMPLE / "status") { |file| file.tap { assert_operator file.fileno, :>, 2 } }.fileno)
    assert_raises(Solv::Error) { Solv.xfopen("/no/such/file") { flunk } }
  end

  def test_large_pools_set_off_the_collector
    index = (1..20_000).map { "Package: p#{_1}\nVersion: 1\n\n" }.join
    GC.start
    20.times { assert Solv::Pool.new.add_repo("large").add_debpackages(StringIO.new(index)) }
    assert_operator ObjectSpace.each_object(Solv::Pool).count { _1.repos.first&.name == "large" }, :<, 10
  end

  def test_text_is_utf8
    assert_equal ["pêche", Encoding::UTF_8], pool.Dep("pêche".encode("ISO-8859-1")).str.then { [_1, _1.encoding] }
    assert_equal "\xff".b, pool.Dep("\xff".b).str.b
    assert_equal Encoding::BINARY, Solv::Chksum.new(Solv::REPOKEY_TYPE_MD5).raw.encoding
  end

  def test_arguments_may_be_keywords
    assert_nil pool.Dep("new", create: false)
    assert_match(/no parameter 'make'/, assert_raises(ArgumentError) { pool.Dep("new", make: false) }.message)
    assert_raises(ArgumentError) { pool.Dep("new", str: "twice") }
  end

  def test_a_subclass_keeps_its_class_and_variables
    shop = Class.new(Solv::Pool) do
      attr_reader :main

      def initialize(name)
        super()
        @main = add_repo(name)
      end
    end
    assert_equal "fruit", shop.new("fruit").main.name
  end

  def test_copies_of_a_pool_are_independent
    pool.appdata = notes = {}
    copies = [pool.clone, pool.dup, Marshal.load(Marshal.dump(pool))]
    pool.appdata = 1
    pool.repos[2].free
    assert_equal [12] * 3, copies.map { _1.solvables.count }
    assert_same notes, copies.first.appdata
    assert_raises(TypeError) { jobs("libbase").first.dup }
  end

  def test_files_of_every_kind
    Dir.mktmpdir do |dir|
      path = Pathname(dir) / "cache.solv"
      buffer = StringIO.new("".b)
      assert pool.repos[2].write(buffer)
      File.open(path, "wb") { |file| assert pool.repos[2].write(file) }
      File.open(path) do |opened|
        [path, path.to_s, opened, buffer.tap(&:rewind), Solv.xfopen(path)].each do |file|
          repo = Solv::Pool.new.add_repo("copy")
          assert_equal [true, 9], [repo.add_solv(file), repo.nsolvables]
        end
      end
    end
  end
end
