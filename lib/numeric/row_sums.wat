;; A weighted sum of some rows of a matrix in single precision, sixteen entries at a time.
(module
  (import "m" "m" (memory 0))
  ;; The rows' numbers lie from $first to $end, and each one's weight $lag bytes after it. Row k starts at
  ;; $rows + k · $stride. The sum has $width bytes, which is a multiple of 64, and goes to $out.
  (func (export "f")
    (param $first i32) (param $end i32) (param $lag i32) (param $rows i32) (param $stride i32) (param $width i32)
    (param $out i32) (result i32)
    (local $entry i32) (local $row i32) (local $weight v128)
    (local $a v128) (local $b v128) (local $c v128) (local $d v128)
    (loop $sixteens
      (local.set $a (local.tee $b (local.tee $c (local.tee $d (v128.const f32x4 0 0 0 0)))))
      (local.set $entry (local.get $first))
      (block $summed
        (loop $entries
          (br_if $summed (i32.ge_u (local.get $entry) (local.get $end)))
          (local.set $row (i32.add (local.get $rows) (i32.mul (i32.load (local.get $entry)) (local.get $stride))))
          (local.set $weight (v128.load32_splat (i32.add (local.get $entry) (local.get $lag))))
          (local.set $a (f32x4.add (local.get $a) (f32x4.mul (local.get $weight) (v128.load offset=0 (local.get $row)))))
          (local.set $b (f32x4.add (local.get $b) (f32x4.mul (local.get $weight) (v128.load offset=16 (local.get $row)))))
          (local.set $c (f32x4.add (local.get $c) (f32x4.mul (local.get $weight) (v128.load offset=32 (local.get $row)))))
          (local.set $d (f32x4.add (local.get $d) (f32x4.mul (local.get $weight) (v128.load offset=48 (local.get $row)))))
          (local.set $entry (i32.add (local.get $entry) (i32.const 4)))
          (br $entries)))
      (v128.store offset=0 (local.get $out) (local.get $a))
      (v128.store offset=16 (local.get $out) (local.get $b))
      (v128.store offset=32 (local.get $out) (local.get $c))
      (v128.store offset=48 (local.get $out) (local.get $d))
      (local.set $out (i32.add (local.get $out) (i32.const 64)))
      (local.set $rows (i32.add (local.get $rows) (i32.const 64)))
      (br_if $sixteens (local.tee $width (i32.sub (local.get $width) (i32.const 64)))))
    (i32.const 0)))
