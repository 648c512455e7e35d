\ Six jobs go to three machines at the least cost. Each job gets one machine, and each machine has limited hours.
Minimize
 cost: 9 cut_A + 5 cut_B + 7 cut_C + 6 weld_A + 4 weld_B + 9 weld_C
  + 8 drill_A + 3 drill_B + 6 drill_C + 4 paint_A + 6 paint_B + 8 paint_C
  + 7 sand_A + 2 sand_B + 5 sand_C + 5 pack_A + 4 pack_B + 3 pack_C
Subject To
 job_1: cut_A + cut_B + cut_C = 1
 job_2: weld_A + weld_B + weld_C = 1
 job_3: drill_A + drill_B + drill_C = 1
 job_4: paint_A + paint_B + paint_C = 1
 job_5: sand_A + sand_B + sand_C = 1
 job_6: pack_A + pack_B + pack_C = 1
 hours_1: 4 cut_A + 6 weld_A + 3 drill_A + 5 paint_A + 4 sand_A + 2 pack_A <= 9
 hours_2: 5 cut_B + 7 weld_B + 4 drill_B + 4 paint_B + 5 sand_B + 3 pack_B <= 10
 hours_3: 6 cut_C + 5 weld_C + 3 drill_C + 6 paint_C + 3 sand_C + 4 pack_C <= 9
Binary
 cut_A cut_B cut_C weld_A weld_B weld_C drill_A drill_B drill_C
 paint_A paint_B paint_C sand_A sand_B sand_C pack_A pack_B pack_C
End
