"""Runs the example of docs/paper.md on the Deno kernel, outside the checkout, and interrupts a long cell there."""
import json, os, pathlib, queue, re, shutil, subprocess, tempfile, time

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

    def run(code, awaited="", interrupt_on=None):
        """What a cell shows, as text. The kernel may say that it is idle before it sends an output, so one can be awaited."""
        request, shown, idle = client.execute(code), "", False
        while not (idle and awaited in shown):
            try:
                message = client.get_iopub_msg(timeout=10 if idle else 120)
            except queue.Empty:
                raise AssertionError(f"{code} did not show {awaited!r}, but {shown}") from None
            idle |= message["content"].get("execution_state") == "idle" and message["parent_header"].get("msg_id") == request
            shown += json.dumps(message["content"]) if message["msg_type"] != "execute_input" else ""
            if interrupt_on and interrupt_on in shown:
                interrupt_on = None
                manager.interrupt_kernel()
        return shown

    try:
        shown = run(example)
        assert "ename" not in shown, shown
        run("const outer = 41; await simulate({ a: [1] }, () => outer, { threads: 1 })", "defined outside it")
        start = time.time()
        run("await simulate({ a: [1] }, () => new Promise((end) => setTimeout(end, 50, 1)), { repeats: 1e5 })", "Interrupted", "%")
        assert time.time() - start < 60
        run("`the sum is ${outer + 1}`", "the sum is 42")
    finally:
        manager.shutdown_kernel(now=True)

    (folder / "script/paper.ts").write_text(example)
    subprocess.run(["deno", "run", "-A", "paper.ts"], cwd=folder / "script", check=True, stdout=subprocess.DEVNULL)
    for name in ["figures/figure-1.pdf", "figures/table-1.tex"]:
        assert (folder / "script" / name).read_bytes() == (folder / "notebook" / name).read_bytes(), name
print("works: a paper from a script and from the kernel, whose variables outlive an interrupt")
