FIRRTL version 4.0.0
; Two LEDs fade in and out. A ROM holds the curve, and a RAM delays it for the second LED.
circuit Glow : %[[
  {"class": "firrtl.annotations.MemoryFileInlineAnnotation", "target": "~|Glow>curve",
   "filename": "curve.hex", "hexOrBinary": "h"},
  {"class": "firrtl.annotations.MemoryScalarInitAnnotation", "target": "~|Glow>past", "value": 0},
  {"class": "jzfirrtl.PowerUp", "target": "~|Glow>time", "value": 0},
  {"class": "jzfirrtl.PassOptions", "pass": "lower-memories", "options": {"style": "block"}}
]]
  public module Glow :
    input clock : Clock
    output led : UInt<1>[2]

    reg time : UInt<26>, clock
    connect time, tail(add(time, UInt<1>(1)), 1)
    node step = bits(time, 25, 18)
    node duty = bits(time, 7, 0)

    smem curve : UInt<8>[64]
    read mport now = curve[bits(step, 5, 0)], clock

    smem past : UInt<8>[256], old
    write mport latest = past[step], clock
    connect latest, now
    read mport earlier = past[tail(sub(step, UInt<8>(24)), 1)], clock

    connect led[0], lt(duty, now)
    connect led[1], lt(duty, earlier)
