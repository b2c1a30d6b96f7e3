import { readings } from "./support.js";

const lines = (...rows) => `${rows.join("\n")}\n`;
const tabbed = (...rows) => lines(...rows).replaceAll("|", "\t");

// The values are made up; the layouts are those of the makers and agencies named.
describe("the files of loggers", () => {
  // prettier-ignore
  readings("t.dat", [
    ["Campbell TOA5", lines('"TOA5","Hut","CR300","1","OS1","CPU:a.CR3","2","Hourly"', '"TIMESTAMP","RECORD","BattV","AirT"', '"TS","RN","Volts","Deg C"', '"","","Avg","Smp"', '"2020-01-01 01:00:00",0,12.5,"NAN"', '"2020-01-01 02:00:00",1,12.4,4.5'),
      ["AirT", "_ 4.5"], [4, "_ 4.5"], ["batt", "12.5 12.4"], ["TIMESTAMP", "1577840400 1577844000"], [{ column: 3, header: 2 }, "12.5 12.4"], [{ column: "AirT", missing: "Deg C" }, "_ 4.5"]],
    ["TOA5 with as many columns as its first row has cells", lines('"TOA5","7","CR1000","3456","Std.32","CPU:b.CR1","812","Min"', '"TIMESTAMP","RECORD","a","b","c","d","e","f"', '"TS","RN","","","W/m^2","","",""', '"","","Smp","Smp","Avg","Tot","Max","Min"', '"2020-01-01 01:00:00",0,1,2,3,4,5,6', '"2020-01-01 01:01:00",1,7,8,9,10,11,12'),
      ["c", "3 9"], [2, "0 1"], [7, "5 11"]],
    ["HOBO", lines('\uFEFF"Plot Title: Creek 2"', '"#","Date Time, GMT-07:00","Temp, °F (LGR S/N: 101, SEN S/N: 101)","Coupler Detached (LGR S/N: 101)","End Of File (LGR S/N: 101)"', "1,11/03/23 11:45:00 PM,68.828,Logged,", "2,11/04/23 12:00:00 AM,68.5", "3,11/04/23 12:03:10 AM,,,Logged"),
      ["Temp", "68.828 68.5 _"], [3, "68.828 68.5 _"], ["#", "1 2 3"], [{ column: "Date", dates: "mdy" }, "1699080300 1699081200 1699081390"]],
    ["a logger that restarts", lines("Logger v2 ready", "ms,temp", "ms,C", "0,20.5", "1000,20.75", "Logger v2 ready", "ms,temp", "ms,C", "0,21.5"), ["temp", "20.5 20.75 21.5"], [2, "20.5 20.75 21.5"]],
    ["one that restarts with other columns", lines("ms,temp", "0,20.5", "1000,21", "temp,ms", "22,0"),
      ["temp", { error: "row 4: `temp,ms` stands among the data", "last=3": "20.5 21", "header=4": "22" }]],
    ["one that lost power between rows", "t,v\n0,1.5\n\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0" + "1,2.5\n" + "\0".repeat(5000), ["v", "1.5 2.5"]],
    ["one that lost power in a row", "t,v\n0,1.5\n1,2.5\n2,3\0\0\0\0", ["v", { error: "row 4: the file breaks off here, perhaps in the middle of a number", "last=3": "1.5 2.5" }]],
    ["a date and a time under one name", lines("time temp", "2020-01-01 10:00:00 20.5", "2020-01-01 10:00:02 21"), ["temp", "20.5 21"], [undefined, "20.5 21"], ["time", "1577872800 1577872802"]],
    ["a date and a time under two", lines("Date Time Temp", "1/25/2020 11:59:00 AM 20.5", "1/25/2020 1:00:00 PM 21"), ["Temp", "20.5 21"], ["Time", "43140 46800"], [{ column: "Time", day: "Date" }, "1579953540 1579957200"]],
    ["units on the numbers", lines("01/02/2020 10:00:00 20.5C, 21.5C", "01/02/2020 10:00:02 20.75C, -999C"), [2, "21.5 -999"], [{ column: 2, missing: -999 }, "21.5 _"]],
    ["Germany's weather service", lines("STATIONS_ID;MESS_DATUM;TT_TU;eor", "   1;2020010100;   1.5;eor", "   1;2020010101;-999;eor"), [{ column: "TT", missing: -999 }, "1.5 _"]],
  ]);
});

describe("the files of oscilloscopes", () => {
  // prettier-ignore
  readings("t.csv", [
    ["Rigol", lines("X,CH1,CH2,Start,Increment,", "Sequence,Volt,Volt,-1.2e-04,2.0e-07", "0,1.5e+00,-4.0e-02,", "1,1.6e+00,0.0e+00,"), ["CH1", "1.5 1.6"], [3, "-0.04 0"], ["X", "0 1"], [{ column: "Increment", header: 1, first: 2, last: 2 }, "0.0000002"]],
    ["an older Rigol", lines("X,CH1,", "Second,Volt,", "-5.9e-03,1.2e-01,", "-5.8e-03,1.6e-01,"), ["CH1", "0.12 0.16"], [2, "0.12 0.16"]],
    ["Keysight", lines("x-axis,1,2", "second,Volt,Volt", "-1.0E-03,+20.1E-03,", "-0.5E-03,+21.1E-03,+1.5E+00"), ["1", "0.0201 0.0211"], [3, "_ 1.5"], ["x-axis", "-0.001 -0.0005"]],
    ["Tektronix, with settings beside the data", lines("Record Length,2.5e+03,,  -0.0125,  9.6,", "Sample Interval,1.0e-05,,  -0.0124,  9.8,", "Trigger Point,1.25e+03,,  -0.0123,  9.9,", ",,,  -0.0122, 10.0,", "Source,CH1,,  -0.0121, 10.1,", "Vertical Units,V,,  -0.0120, 10.2,", "Vertical Scale,5.0,,  -0.0119, 10.3,", ",,,-00.0118, 10.4,"),
      [5, "9.6 9.8 9.9 10 10.1 10.2 10.3 10.4"]],
    ["Tektronix, with settings above it", lines("Model,MSO2024", "Firmware Version,1.56", "", "Point Format,Y,", "Horizontal Units,S,", "Horizontal Scale,0.001,", "Sample Interval,8e-08,", "Record Length,125000,", "Gating,0.0% to 100.0%,0.0% to 100.0%", "Probe Attenuation,10,10", "Vertical Units,V,V", "Vertical Offset,0,0", "Label,,", "TIME,CH1,CH2", "-5.0e-03,0.08,1", "-4.9e-03,0.16,2"),
      ["CH1", "0.08 0.16"], [3, "1 2"], ["time", "-0.005 -0.0049"]],
    ["LeCroy", lines("LECROYWR104Xi,23077,Waveform", "Segments,1,SegmentSize,1000", "Segment,TrigTime,TimeSinceSegment1", "#1,12-Mar-2020 10:11:12,0", "Time,Ampl", "-1e-06,0.5", "0,0.75"), ["Ampl", "0.5 0.75"], [2, "0.5 0.75"], ["Time", "-0.000001 0"]],
    ["LabVIEW", tabbed("LabVIEW Measurement|", "Writer_Version|2", "Reader_Version|2", "Separator|Tab", "Decimal_Separator|,", "Date|2019/07/22", "Time|17:18:18,9389", "***End_of_Header***|", "|", "Channels|2||", "Samples|2|2|", "Date|2019/07/22|2019/07/22|", "Y_Unit_Label|Volts|Volts|", "X0|0,0E+0|0,0E+0|", "Delta_X|0,001000|0,001000|", "***End_of_Header***|||", "X_Value|Voltage|Voltage_0|Comment", "0,000000|1,250000|2,500000|start", "0,001000|1,500000|2,750000"),
      ["Voltage", "1.25 1.5"], [3, "2.5 2.75"], ["X_Value", "0 0.001"], ["Time", { error: "has no column `Time`" }]],
    ["LabVIEW without a column of times", tabbed("LabVIEW Measurement", "Writer_Version|2", "Channels|1", "Samples|2|", "Delta_X|1.000000|", "***End_of_Header***", "X_Value|Untitled|Comment", "|0.5", "|0.75"), ["Untitled", "0.5 0.75"], [undefined, "0.5 0.75"]],
    ["LabVIEW with two segments", tabbed("Channels|1|", "Samples|2|", "X0|0|", "***End_of_Header***||", "X_Value|V|Comment", "0|0.5", "1|0.75", "||", "Channels|1|", "Samples|2|", "X0|2|", "***End_of_Header***||", "X_Value|V|Comment", "2|1.5", "3|1.75"),
      [{ column: "V", stray: "skip", blank: "skip" }, "0.5 0.75 1.5 1.75"]],
  ]);
});

describe("the files of agencies", () => {
  // prettier-ignore
  readings("t.txt", [
    ["NOAA's carbon dioxide", lines("# --------------------", '# Use of these data is free, but "please', '# cite them": see part 2, 3', "#", "#            decimal     monthly    de-season  #days", "#             date       average     alized", " 1958    3   1958.2027      315.71      314.44     -1", " 1958    4   1958.2877      317.45      315.16     -1"),
      [4, "315.71 317.45"], ["average", { error: "row 6: it has 3 words where the table has 6 columns" }]],
    ["its yearly means", lines("# Contact: nobody", "#", "# year     mean      unc", "  1959   315.98     0.12", "  1960   316.91     0.12"), ["mean", "315.98 316.91"], [1, "1959 1960"]],
    ["the same with commas", lines("# Trends, 1958, 2024", '# a, "b', "#", "year,month,decimal date,average", "1958,3,1958.2027,315.71", "1958,4,1958.2877,317.45"), ["average", "315.71 317.45"], ["decimal", "1958.2027 1958.2877"]],
    ["GISS with commas", lines("Land-Ocean: Global Means", "Year,Jan,Feb,J-D,DJF", "1880,-.18,-.24,-.17,***", "1881,-.19,-.14,-.09,-.17", "1882,.16,***,***,***"), ["J-D", "-0.17 -0.09 _"], ["DJF", "_ -0.17 _"]],
    ["GISS with fixed widths", lines("   GLOBAL Temperature Index in 0.01 degrees Celsius   base period: 1951-1980", "", "      sources:  GHCN-v4 1880-07/2024, using 2 passes", "                 AnnMean", "Year   Jan  Feb  J-D D-N  MAM  Year", "1880   -18  -24  -17****  -12  1880", "1881   -19  -14   -9 -10    6  1881", "", "Year   Jan  Feb  J-D D-N  MAM  Year", "1882    16   14  -11  -9   -8  1882", "", "Divide by 100 to get changes in degrees Celsius (deg-C).", "Example      --      Table Value :      40"),
      ["Jan", "-18 -19 16"], [3, "-24 -14 14"], ["MAM", { error: "row 6: it has 6 cells where the table has 7", 'ragged="gap"': "_ 6 -8" }]],
    ["fixed widths with a blank place", lines("year    a    b    c", "2001  1.5  2.5  3.5", "2002       4.5  5.5", "2003  6.5  7.5  8.5", "2004  9.5"), ["a", "1.5 _ 6.5 9.5"], ["b", "2.5 4.5 7.5 _"]],
    ["the Met Office", lines("Hill station", "Location 507800E 176700N, Lat 51.479 Lon -0.449, 25m amsl", "   yyyy  mm   tmax    tmin", "              degC    degC", "   1948   1    8.9     3.3", "   1948   2    7.9     2.2", "   1948   3   14.2*    3.8", "   1948   4   15.4     5.1  Provisional"),
      ["tmin", "3.3 2.2 3.8 5.1"], ["tmax", { error: "row 7: `14.2*` is not a number", 'missing="14.2*"': "8.9 7.9 _ 15.4" }]],
    ["more settings than the sample has rows", `${"Gain,1\n".repeat(600)}t,v\n0,2\n`, ["v", { error: "has no column `v`", "header=601": "2" }]],
    ["USGS RDB", tabbed("# Data for 1 site, retrieved: 2020-02-01", "#    TS   parameter     Description", "#", "agency_cd|site_no|datetime|68_00060_00003|68_00060_00003_cd", "5s|15s|20d|14n|10s", "USGS|01646500|2020-01-01|Ice|P", "USGS|01646500|2020-01-02|5120|A", "USGS|01646500|2020-01-03|Eqp|P", "USGS|01646500|2020-01-04|4990|A"),
      ["datetime", "1577836800 1577923200 1578009600 1578096000"], [4, { error: "row 6: `Ice` is not a number", 'missing="Ice", missing="Eqp"': "_ 5120 _ 4990" }],
      ["68_00060_00003", { error: "row 6: `Ice` is not a number", 'missing="Ice", missing="Eqp"': "_ 5120 _ 4990" }]],
    ["NDBC", lines("#YY  MM DD hh mm WDIR WSPD  WVHT   PRES", "#yr  mo dy hr mn degT m/s      m    hPa", "2021 07 14 21 40 230  3.0     MM 1015.6", "2021 07 14 21 30 240  4.0    1.2 1015.5"),
      ["WSPD", "3 4"], ["YY", "2021 2021"], ["mm", "40 30"], [{ column: "MM", missing: "MM" }, "7 7"], ["WVHT", { error: "row 3: `MM` is not a number", 'missing="MM"': "_ 1.2" }]],
  ]);
});

describe("the files of programs", () => {
  // prettier-ignore
  readings("t.txt", [
    ["R's write.table", lines('"amps" "volts"', '"1" 0.5 230.1', '"2" NA 229.8'), ["amps", "0.5 _"], ["volts", "230.1 229.8"], [{ column: "amps", ragged: true }, "0.5 _"]],
    ["the same with one column", lines('"x"', '"1" 0.5', '"2" 0.75'), [undefined, "0.5 0.75"], ["x", "0.5 0.75"]],
    ["the same with labels and no quotes", tabbed("a|b", "gene1|1|2", "gene2|3|4"), ["a", "1 3"]],
    ["the same with numbers and no quotes", tabbed("a|b", "1|5|6", "2|7|8"), ["a", { error: "row 2: it has 3 cells where the table has 2", "rownames=true": "5 7" }]],
    ["the same between blanks", lines("a b", "1 5 6", "2 7 8"), ["a", { error: "row 1: it has 2 words where the table has 3 columns", "rownames=true": "5 7" }], [2, "5 7"]],
    ["a printed data frame", lines("   amps  volts", "0  0.50  230.1", "1  0.75  229.8"), ["amps", "0.5 0.75"]],
    ["gnuplot", lines("", "# Curve 0 of 1, 3 points", '# Curve title: "sin(x)"', "# x y type", "-1  -0.841471  i", " 0  0  i", "", "", "# 0.5 9 i", " 1  0.841471  o", ""), ["y", "-0.841471 0 0.841471"], [1, "-1 0 1"]],
    ["units in a commented header", lines("% Time (s)   Air temp [C]", "0 20.5", "1 21 # door opened"), ["Air temp", "20.5 21"], ["time", "0 1"]],
    ["a preface to the names", lines("# Columns: t v", "0 1.5", "1 2.5"), ["v", "1.5 2.5"]],
    ["names between blanks over commas", lines("# t v", "0.5,1.5", "#0.7,9", "1.5,2.5"), ["v", "1.5 2.5"]],
    ["`#` as a name", lines("# t v", "1 0.5 7", "2 1.5 8"), ["v", "7 8"]],
    ["two comments that could be the header", lines("# time volts amps", "# volts are calibrated", "0 1.5 7", "1 1.6 8"),
      ["volts", { error: "row 2: this comment and the one in row 1 put `volts` in different columns", "header=1": "1.5 1.6", "header=2": "0 1" }], ["amps", "7 8"]],
    ["a name of two words", lines("time air temp", "0 1.5", "1 1.6"), ["air", { error: "row 1: it has 3 words where the table has 2 columns" }], [2, "1.5 1.6"]],
    ["decimal commas between blanks", lines("1,5 2,5", "3,5 4,5"), [1, "1.5 3.5"], [2, "2.5 4.5"]],
    ["tabs and spaces together", lines("1.5 2\t3", "4.5 5\t6"), [1, { error: "row 1: `1.5 2` is not a number", 'delimiter=" "': "1.5 4.5" }]],
    ["labels between blanks", lines("city pop", "Rome 2.8", "Oslo 0.7"), [undefined, "2.8 0.7"]],
  ]);
});

describe("the logs of a serial port", () => {
  // prettier-ignore
  readings("t.txt", [
    ["commas", lines("temp:20.5,hum:40", "temp:nan,hum:41", "hum:42", "hum:43,temp:21"), ["temp", "20.5 _ _ 21"], [2, "40 41 42 43"], [undefined, { error: "has several numeric columns: `temp` and `hum`" }]],
    ["blanks and equals signs", lines("a1=1 a2=-2", "a1=3 a2=4"), ["a2", "-2 4"]],
    ["names that end in digits", lines("ch1:10 ch2:20", "ch1:30 ch2:40"), ["ch2", "20 40"]],
    ["one label", lines("Booting", "Baud: 9600", "temp:20.5", "temp:21"), ["temp", "20.5 21"], [undefined, "20.5 21"]],
    ["a line for each label", lines("Temperature = 20.5 *C", "Pressure = 1013.2 hPa", "", "Temperature = 21 *C", "Pressure = 1013 hPa", ""), ["Temp", "20.5 21"], ["Pressure", "1013.2 1013"]],
    ["the monitor's times, and units", lines("12:00:01.250 -> Humidity: 40.00%  Air temp: 20.50°C", "12:00:03.250 -> Humidity: 41.00%  Air temp: 20.75°C"), ["Air", "20.5 20.75"], ["humidity", "40 41"], ["time", "43201.25 43203.25"]],
    ["a reading that failed", lines("DHT test!", "t: 20.5 C, h: 40 %", "Failed to read!", "t: 21 C, h: 41 %", "DHT test!", "t: 22 C, h: 42 %"),
      ["t", { error: "row 3: `Failed to read!` stands among the data", 'stray="skip"': "20.5 21 22", 'stray="gap"': "20.5 _ 21 22" }]],
    ["pairs that may be thousands", lines("512 498", "515 501"), [2, "498 501"],
      [1, { error: "row 1: `512 498` may be one number or several", 'delimiter=" "': "512 515", 'delimiter="none"': "512498 515501" }]],
    ["pairs that cannot be", lines("512 498", "515 51"), [1, "512 515"]],
    ["thousands under one name", lines("people", "512 498", "515 501"), [undefined, "512498 515501"]],
    ["thousands of several sizes", lines("1 512 498", "980", "515 501"), [undefined, "1512498 980 515501"]],
    ["pairs under two names", lines("left right", "512 498", "515 501"), ["left", "512 515"]],
  ]);
});
