\ Transmitters go to sixteen sites, to reach the most listeners. Two sites that are close would interfere.
Maximize
 listeners: 9 s1 + 12 s2 + 10 s3 + 5 s4 + 8 s5 + 4 s6 + 3 s7 + 5 s8
  + 10 s9 + 6 s10 + 7 s11 + 9 s12 + 7 s13 + 9 s14 + 11 s15 + 9 s16
Subject To
 apart_1: s1 + s2 <= 1
 apart_2: s1 + s5 <= 1
 apart_3: s2 + s10 <= 1
 apart_4: s3 + s8 <= 1
 apart_5: s3 + s11 <= 1
 apart_6: s3 + s13 <= 1
 apart_7: s5 + s13 <= 1
 apart_8: s6 + s7 <= 1
 apart_9: s6 + s12 <= 1
 apart_10: s6 + s14 <= 1
 apart_11: s7 + s12 <= 1
 apart_12: s7 + s14 <= 1
 apart_13: s8 + s11 <= 1
 apart_14: s9 + s10 <= 1
 apart_15: s9 + s12 <= 1
 apart_16: s9 + s15 <= 1
 apart_17: s9 + s16 <= 1
 apart_18: s10 + s12 <= 1
 apart_19: s10 + s15 <= 1
 apart_20: s10 + s16 <= 1
 apart_21: s12 + s14 <= 1
 apart_22: s12 + s15 <= 1
 apart_23: s12 + s16 <= 1
 apart_24: s15 + s16 <= 1
Binary
 s1 s2 s3 s4 s5 s6 s7 s8 s9 s10 s11 s12 s13 s14 s15 s16
End
