\ Fire stations cover seven districts at the least cost. The centre needs two.
Minimize
 cost: 12 north + 9 east + 14 south + 8 west + 17 harbour + 11 airport
Subject To
 district_1: north + west >= 1
 district_2: north + east + airport >= 1
 district_3: east + harbour >= 1
 district_4: south + harbour >= 1
 district_5: south + west >= 1
 district_6: airport + harbour + west >= 1
 district_7: north + east + south + west >= 2
Binary
 north east south west harbour airport
End
