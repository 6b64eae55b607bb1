"""What the terminal shows beside the results: the keys of --set, and progress."""

from support import ROOT, TINY, output_of, read, run, write


def test_options_lists_every_key_of_set_with_a_default_that_changes_nothing():
    rows = [line.split(None, 2) for line in run("options").stdout.split("Keys of --set")[1].splitlines()[2:]]
    schema = read(ROOT / "schemas/instance.schema.json")
    assert sorted(key for key, _, _ in rows) == sorted(schema["properties"]["parameters"]["properties"])
    flags = [f"--set={key}={default}" for key, default, _ in rows]
    plain = write("plain.json", read(TINY) | {"parameters": {}})
    runs = [output_of("solve", *given, "--evaluations", 100)["run"] for given in ([TINY, *flags], [plain])]
    assert runs[0]["parameters"] == runs[1]["parameters"]
