# frozen_string_literal: true

require_relative "helper"

class CarelessTest < SolvTest
  def test_objects_outlive_their_pool_and_solver
    package, problem = find("words"), pool.Solver.solve(jobs("studio")).first
    @pool = nil
    GC.start
    assert_equal "words", package.name
    assert_equal "allow deinstallation of jukebox-3.1-1.amd64", problem.solutions.first.elements.join
  end

  def test_use_after_free
    package = find("words")
    pool.repos[2].free(true)
    add(pool.add_repo("new"), "other")
    assert_raises(Solv::Error) { package.name }
    2.times { pool.free }
    assert_match(/freed/, assert_raises(Solv::Error) { pool.add_repo("late") }.message)
  end

  def test_wrong_arguments
    assert_equal "argument 'id' of Pool.id2str() must be of type int", assert_raises(TypeError) { pool.id2str("2") }.message
    [[nil], [pool], 5, BasicObject.new].each { |list| assert_raises(TypeError) { pool.Solver.solve(list) } }
    [nil, 5, pool].each { |file| assert_raises(TypeError) { pool.installed.add_solv(file) } }
    [2**31, -2**200].each { |id| assert_raises(RangeError) { pool.id2str(id) } }
    assert_raises(ArgumentError) { pool.id2str }
    assert_raises(Solv::Error) { pool.id2str(10**6) }
    assert_raises(Solv::Error) { sample_pool.Solver.solve(jobs("words")) }
    assert_raises(IOError) { pool.installed.add_solv(File.open(__FILE__).tap(&:close)) }
  end

  def test_objects_that_were_never_made
    assert_raises(Solv::Error) { Solv::Pool.allocate.add_repo("r") }
    assert_raises(Solv::Error) { Solv::Selection.new(Solv::Pool.allocate) }
    assert_raises(Solv::Error) { pool.send(:initialize) }
    assert_raises(TypeError) { Solv::Repo.new }
  end

  def test_collection_under_stress
    pool.appdata = ["kept"]
    wanted = jobs("notepad")
    GC.stress = true
    solver = pool.clone.appdata && Solv::Selection.new(pool).pool.Solver
    solver.solve(wanted)
    names = solver.transaction.newsolvables.map(&:name)
    fresh = Solv::Pool.new.tap { _1.appdata = "fresh".dup }.add_repo("r")
    GC.stress = false
    GC.verify_compaction_references(toward: :empty)
    assert_includes names, "quickspell"
    assert_equal [["kept"], "fresh"], [solver.pool.appdata, fresh.pool.appdata]
  ensure
    GC.stress = false
  end

  def test_cycles_through_appdata_are_collected
    1000.times { Solv::Pool.new.then { |cyclic| cyclic.appdata = cyclic } }
    GC.start
    assert_operator ObjectSpace.each_object(Solv::Pool).count, :<, 100
  end

  def test_a_million_objects_leave_memory_flat
    kilobytes = Array.new(2) do
      1_000_000.times { pool.id2solvable(2) }
      File.read("/proc/self/status")[/VmRSS:\s*(\d+)/, 1].to_i
    end
    assert_operator kilobytes.last - kilobytes.first, :<, 5000
  end
end
