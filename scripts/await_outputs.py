"""Executes a notebook for nbconvert, and keeps the outputs that Deno's kernel sends after it says that it is idle."""
import queue

from nbclient.util import ensure_async, run_sync
from nbconvert.preprocessors import ExecutePreprocessor

# A guess, and not a measurement. Each cell waits this long, and an output that comes later still is lost.
SECONDS_OF_SILENCE = 0.5


class Execute(ExecutePreprocessor):
    def preprocess_cell(self, cell, resources, index):
        done = super().preprocess_cell(cell, resources, index)
        if cell.cell_type == "code":
            run_sync(self.collect_late_outputs)(self.nb.cells[index], index)
        return done

    async def collect_late_outputs(self, cell, index):
        while True:
            try:
                message = await ensure_async(self.kc.iopub_channel.get_msg(timeout=SECONDS_OF_SILENCE))
            except queue.Empty:
                return
            if message["msg_type"] != "status":
                self.process_message(message, cell, index)
