"""Jupyter's own conformance suite, which also holds every message to the protocol's schemas."""
import jupyter_kernel_test

import support  # noqa: F401


class Conformance(jupyter_kernel_test.KernelTests):
    kernel_name = "corec"
    language_name = "corec"
    file_extension = ".corec"

    completion_samples = [{"text": "sum_ex", "matches": {"sum_expn"}}]
    complete_code_samples = ["fib()", "ones = 1:ones", "%env"]
    incomplete_code_samples = ["f(n) = n :", "plot(nat(),", "if true then 1"]
    invalid_code_samples = ["1 )", "s^2"]
    code_generate_error = "1/0"
    code_execute_result = [
        {"code": "6*7", "result": "42"},
        {"code": "fib()(10)", "result": "55"},
        {"code": "plot(nat())", "mime": "application/vnd.vegalite.v5+json"},
    ]
    code_display_data = [{"code": "fib()", "mime": "text/html"}]
    code_history_pattern = "6?7"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "fib"

    # These need a statement that prints, pages or clears, and the language has none.
    test_execute_stdout = test_execute_stderr = test_pager = test_clear_output = None
