#!/usr/bin/env bash
# Executes notebooks on the Deno kernel, and fails on an error in a cell. Needs Jupyter's nbconvert.
#   run_notebooks.sh [--save] [NOTEBOOK...]    --save formats the cells and stores the outputs, with charts as images alone
set -euo pipefail
cd "$(dirname "$0")/../notebooks"
save=false
if [ "${1:-}" = --save ]; then save=true && shift; fi
if [ $# -eq 0 ]; then set -- *.ipynb; fi

# The kernel is registered in a scratch folder, since `deno jupyter --install` would replace the user's own.
JUPYTER_DATA_DIR=$(mktemp -d)
export JUPYTER_DATA_DIR SEQLOC_STRICT=1
trap 'rm -rf "$JUPYTER_DATA_DIR"' EXIT
mkdir -p "$JUPYTER_DATA_DIR/kernels/deno"
deno eval 'const argv = [Deno.execPath(), "jupyter", "--kernel", "--conn", "{connection_file}"];
  console.log(JSON.stringify({ argv, display_name: "Deno", language: "typescript" }));' \
  >"$JUPYTER_DATA_DIR/kernels/deno/kernel.json"

for notebook in "$@"; do
  executed="$JUPYTER_DATA_DIR/executed.ipynb"
  PYTHONPATH=../scripts PYTHONDONTWRITEBYTECODE=1 jupyter nbconvert --log-level=ERROR --to notebook \
    --NotebookExporter.preprocessors=await_outputs.Execute --ExecutePreprocessor.timeout=900 \
    --ExecutePreprocessor.record_timing=False --stdout "$notebook" >"$executed"
  if $save; then
    deno eval 'const notebook = JSON.parse(Deno.readTextFileSync(Deno.args[0]));
      for (const output of notebook.cells.flatMap((cell) => cell.outputs ?? [])) delete output.data?.["application/vnd.vegalite.v5+json"];
      Deno.writeTextFileSync(Deno.args[1], JSON.stringify(notebook, null, 1) + "\n");' "$executed" "$notebook"
    deno fmt --quiet --no-config --line-width 120 "$notebook"
  fi
  echo "ran: $notebook"
done
