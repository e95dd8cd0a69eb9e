"""The menu under a real pointer. A command can work when it is dispatched, and do nothing when it is clicked."""

from tests.hosts.desktop import desktop_with_pointer


def test_a_click_reaches_python_with_the_workbook_in_front(calc):
    with desktop_with_pointer(calc) as screen:
        screen.open()
        screen("enter", "A1", "=LUG_CLAMP_K(-5;12)")
        assert "LUG_CLAMP_K fails: torque is -5" in screen.click("Explain this cell")
