"""Writes the files beside this script with pyarrow, an implementation independent of ours."""
import datetime
import decimal
import json
import os
import struct

import pyarrow as pa
import pyarrow.parquet as pq

os.chdir(os.path.dirname(os.path.abspath(__file__)))
EDGES = [("Zoë", 7, "work", "work", {"weight": 0.5, "tags": ["a", 1]}), (7, 7, "work", "home", {})]


def arrow(**options):
    def save(table, name):
        with pa.ipc.new_file(name, table.schema, options=pa.ipc.IpcWriteOptions(**options)) as out:
            out.write_table(table, max_chunksize=1)
    return save


def four_files(name, save, encode=json.dumps, text=pa.string()):
    def texts(**columns):
        return {key: pa.array(values, text) for key, values in columns.items()}
    head = {"directed": [False], **texts(attributes=["{}"])}
    if encode is json.dumps:
        head["identifier_encoding"] = ["json"]
    save(pa.table(head), name)
    save(pa.table(texts(id=[encode("work"), encode("home")], attributes=["{}"] * 2)), name + ".layers")
    save(pa.table(texts(id=[encode("Zoë"), encode(7)], attributes=['{"age": 30}', None])), name + ".nodes")
    ends = {key: [encode(edge[i]) for edge in EDGES] for i, key in enumerate(["src", "dst", "src_layer", "dst_layer"])}
    rest = texts(attributes=[json.dumps(edge[4]) for edge in EDGES])
    save(pa.table({**texts(**ends), "key": [0, 0], **rest}), name + ".edges")


def parquet(table, name, **options):
    pq.write_table(table, name, store_schema=False, **options)


four_files("json-ids.arrow", arrow())
four_files("lz4.feather", arrow(compression="lz4"), encode=str)
four_files("zstd.arrow", arrow(compression="zstd"), text=pa.large_string())
four_files("json-ids.parquet", parquet)

os.makedirs("folder", exist_ok=True)
parquet(pa.table({"node": ["a@@@1", "a@@@2", "b@@@1"], "score": [1.5, float("nan"), None],
                  "__node_id__": ["a", "a", "b"], "__layer__": [1, 2, 1]}), "folder/nodes.parquet")
parquet(pa.table({"source": ["a@@@1", "a@@@1"], "target": ["b@@@1", "a@@@2"], "source_layer": [1, 1],
                  "target_layer": [1, 2], "weight": [0.25, None]}), "folder/edges.parquet")
with open("folder/metadata.json", "w") as out:
    json.dump({"network_type": "multilayer", "coupling_weight": 1, "directed": True, "layers": [1, 2]}, out)

halves = pa.Array.from_buffers(pa.float16(), 2, [None, pa.py_buffer(struct.pack("<2e", 0.5, 2**-24))])
parquet(pa.table({"src": [1, 2], "dst": [2, 1], "weight": halves}), "half.parquet")
typed = pa.table({
    "From": pa.array([4_000_000_000, 1], pa.uint32()),
    "TO": pa.array([2**64 - 1, 2], pa.uint64()),
    "Weight": [decimal.Decimal("0.50"), decimal.Decimal("0.25")],
    "single": pa.array([0.5, 0.25], pa.float32()),
    "day": [datetime.date(2020, 2, 29), None],
    "at": pa.array([86_400_001, None], pa.timestamp("ms", "UTC")),
    "tags": [[1, None], None],
    "who": [{"name": "x", "seen": []}, None],
    "votes": pa.array([[("up", 2)], None], pa.map_(pa.string(), pa.int8())),
})
parquet(typed, "types.parquet", write_statistics=False)
pair = pa.table({"src": ["a", "b"] * 20, "dst": list(range(40))})
for codec in ["none", "gzip", "zstd", "lz4", "brotli"]:
    parquet(pair, codec + ".parquet", compression=codec, data_page_version="2.0",
            use_dictionary=["src"], column_encoding={"dst": "DELTA_BINARY_PACKED"})
