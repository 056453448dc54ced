def test_a_phase_one(open_tab):
    tab = open_tab("/examples").is_accessible()
    tab.page.get_by_role("link", name="The auxiliary variable").click()
    tab.choose("x0", "x3", "x1").is_accessible().choose("x0").shows("Phase I has found a feasible point", "#now")
    tab.click("Finish for me").shows("The maximum is z = 20").is_accessible()


def test_a_dual_pivot_repairs_the_mistake(open_tab):
    tab = open_tab().choose("x2", "x4").click("Repair with a dual pivot").is_accessible()
    tab.choose("x1").shows("The maximum is z = 13")


def test_the_dual_method_takes_the_row_first(open_tab):
    tab = open_tab("/examples/dual", width=360).choose("x1").shows("the leaving row comes first")
    tab.choose("x4").is_accessible().choose("x1").shows("dual feasibility is lost")
    tab.click("Undo and choose again").choose("x4", "x2", "x3", "x1").shows("The minimum is z = 9")


def test_a_cycle(open_tab):
    tab = open_tab("/examples/cycling").click(*["Pivot"] * 6).shows("6 degenerate pivots led back")
    tab.click("Switch to Bland's rule", "Finish for me").shows("Optimal")


def test_autoplay_runs_until_stopped(open_tab):
    tab = open_tab("/examples/klee-minty").click("Autoplay").shows("Pivot 1", "#now h2")
    tab.click("Stop autoplay").shows("Suggest entering")
