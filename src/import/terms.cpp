#include "import/terms.hpp"

#include <map>
#include <sstream>

#include "io/names.hpp"

namespace hubfront {
namespace {

/// Each line is a term and its synonyms, in English and some Turkish, Persian, German, French and Spanish. A
/// synonym may be several words run together, such as "hgeocode".
constexpr const char* kTerms = R"(
origin origins orig org ori from source sources src start home residence pickup pu input sender shipper departure dep
origin exporter hgeocode infid kaynak nereden çıkış مبدأ von quelle origen origem origine
destination destinations dest dst des to target targets end work workplace dropoff do near receiver consignee arrival arr
destination importer wgeocode hedef nereye varış مقصد nach ziel destino
row rows
column columns

name names nm label labels title isim ad adı نام nom nombre
id ids code codes cd no nr num number key index idx ident identifier ref iata icao fips geoid geocode zip zipcode
id postcode plaka kod vid fid oid objectid gid uid
node nodes vertex
place places city cities town towns location locations loc station airport port zone zones taz village municipality
place terminal facility customer spoke şehir il شهر stadt ort ville ciudad
area region province state county district country tract
site sites
stop stops
hub hubs depot depots warehouse merkez هاب

lat latitude latitudes intptlat enlem breite breitengrad latitud
lon lng longitude longitudes intptlong boylam längengrad longitud
long
x easting
y northing
geometry geom wkt
coordinate coordinates coord coords point centroid center centre gps geo wgs utm deg degrees dd decimal

flow flows od
w
amount demand volume trips trip passengers passenger pax count counts freq frequency n tonnes tonne tons ton weight kg
amount quantity qty shipments parcels packages pallets commuters journeys persons people traffic freight teu orders rides
value values val
cost costs price fare tariff maliyet kosten coût هزینه
distance distances dist length mesafe entfernung
km kms kilometres kilometers metres meters miles mile mi
time times duration durations traveltime tt süre zeit fahrzeit
clock hours hour hrs hr minutes minute mins seconds second secs sec
travel drive driving transit
link arc edge
unit units
fixed fix
variable var
fj
vj
ev
setup opening open establishment construction installation
date year yr month quarter week day days period timestamp
rank
share percent percentage pct ratio

candidate candidates eligible canbe
only onlya
jobs job employment
economic econ
unemployment
regional
development dev
level
servers server nservers docks
service
rate
queue
capacity capacities cap
size
dwell

low lower lo minimum
min
mode mid likely mostlikely
high upper hi maximum
max

tour tours route vehicle tur rota
order sequence seq sıra
assigned allocated served
role
social
benefit responsibility
longest
firstobjective z1 f1 of1
secondobjective z2 f2 of2
thirdobjective z3 f3 of3

mean average avg median
scale thousands thousand millions million 000s k keur meur
money eur euro euros usd dollars gbp try tl chf
filler the of per in for a an is at by as and sum total totals annual yearly monthly weekly daily estimated est current most
)";

}  // namespace

std::optional<std::string_view> term_of(const std::string& word) {
  static const std::map<std::string, std::string> terms = [] {
    std::map<std::string, std::string> all;
    std::istringstream lines(kTerms);
    for (std::string line; std::getline(lines, line);) {
      std::istringstream synonyms(line);
      for (std::string synonym; synonyms >> synonym;)
        all.emplace(name_key(synonym), line.substr(0, line.find(' ')));
    }
    return all;
  }();
  const auto found = terms.find(word);
  return found == terms.end() ? std::nullopt : std::optional<std::string_view>(found->second);
}

}  // namespace hubfront
