"""Runs the example of docs/paper.md on the Deno kernel, outside the checkout, and interrupts a long cell there."""
import json, os, pathlib, re, shutil, subprocess, tempfile, time

root = pathlib.Path(__file__).resolve().parent.parent
example = re.search(r"```ts\n(.*?)```", (root / "docs/paper.md").read_text(), re.S)[1]
example = example.replace('"seqloc"', json.dumps((root / "mod.ts").as_uri()))

with tempfile.TemporaryDirectory() as folder:
    folder = pathlib.Path(folder)
    for name in ["kernels/deno", "script", "notebook"]:
        (folder / name).mkdir(parents=True)
    argv = [shutil.which("deno"), "jupyter", "--kernel", "--conn", "{connection_file}"]
    (folder / "kernels/deno/kernel.json").write_text(json.dumps({"argv": argv, "display_name": "Deno", "language": "typescript"}))
    os.environ["JUPYTER_DATA_DIR"] = str(folder)
    from jupyter_client.manager import start_new_kernel

    manager, client = start_new_kernel(kernel_name="deno", cwd=str(folder / "notebook"))

    def run(code, interrupt_on=None):
        """What a cell shows, as text."""
        request, shown = client.execute(code), ""
        while True:
            message = client.get_iopub_msg(timeout=120)
            if message["content"].get("execution_state") == "idle" and message["parent_header"].get("msg_id") == request:
                return shown
            shown += json.dumps(message["content"]) if message["msg_type"] != "execute_input" else ""
            if interrupt_on and interrupt_on in shown:
                interrupt_on = None
                manager.interrupt_kernel()

    try:
        shown = run(example)
        assert "ename" not in shown, shown
        assert "defined outside it" in run("const outer = 41; await simulate({ a: [1] }, () => outer, { threads: 1 })")
        start = time.time()
        shown = run("await simulate({ a: [1] }, () => new Promise((end) => setTimeout(end, 50, 1)), { repeats: 1e5 })", "%")
        assert "Interrupted" in shown and time.time() - start < 60, shown
        assert "42" in run("outer + 1")
    finally:
        manager.shutdown_kernel(now=True)

    (folder / "script/paper.ts").write_text(example)
    subprocess.run(["deno", "run", "-A", "paper.ts"], cwd=folder / "script", check=True, stdout=subprocess.DEVNULL)
    for name in ["figures/figure-1.pdf", "figures/table-1.tex"]:
        assert (folder / "script" / name).read_bytes() == (folder / "notebook" / name).read_bytes(), name
print("works: a paper from a script and from the kernel, whose variables outlive an interrupt")
