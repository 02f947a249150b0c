#include "read/table/words.h"

#include "network/names.h"
#include "read/figure.h"

#include <stdlib.h>

enum { LONGEST_HEADER = 120 };

/* In lower case and without accents, each word behind a space. */
static const struct {
    word_set meaning;
    const char *words;
} vocabulary[] = {
    {WORD_FROM, " from source src origin orig start begin tail init departure depart dep origine "
                "depuis von quelle abfahrt ausgangsort ursprung origen desde salida inicio origem "
                "partida partenza vertrek herkomst откуда отправление 起点 出发地 出発地 출발"},
    {WORD_TO, " to target tgt dst dest destination end finish head term sink arrival arr arrivee "
              "vers cible nach ziel ankunft ende destino hasta hacia llegada chegada arrivo "
              "destinazione naar aankomst bestemming куда назначение 终点 目的地 到着地 도착"},
    {WORD_LATITUDE, " lat lats latitude lattitude latitud latitudine breite breitengrad breedte "
                    "breedtegraad szerokosc enlem широта 纬度 緯度 위도"},
    {WORD_LONGITUDE,
     " lon lons lng long longitude longtitude longitud longitudine lange laenge "
     "langengrad laengengrad lengte lengtegraad długosc boylam долгота 经度 経度 경도"},
    {WORD_X, " x easting rechtswert abscisse"},
    {WORD_Y, " y northing hochwert ordonnee"},
    {WORD_Z, " z"},
    {WORD_DISTANCE,
     " distance distances dist length len km kms kilometres kilometers kilometre "
     "kilometer miles mile mileage metres meters longueur entfernung distanz strecke "
     "abstand lange laenge distancia kilometros longitud comprimento distanza "
     "lunghezza chilometri afstand lengte avstand odległosc długosc vzdalenost mesafe "
     "расстояние длина км 距离 距離 거리"},
    {WORD_COST,
     " weight weights wt cost rcost costs price fare value poids cout prix gewicht kosten preis "
     "peso costo coste custo precio preco prezzo prijs koszt вес стоимость 权重"},
    {WORD_TIME,
     " time duration minutes mins min hours hrs seconds secs sec temps duree heure zeit "
     "dauer fahrzeit fahrtzeit minuten tiempo duracion minutos hora tempo duracao durata "
     "tijd reistijd duur tid czas время 时间 時間"},
    {WORD_NAME,
     " name names city cities town place location site label stop station node vertex "
     "point waypoint village airport customer title capital nom ville lieu commune stadt "
     "ort standort bezeichnung nombre ciudad lugar municipio nome cidade citta comune naam "
     "stad plaats namn navn miasto nazwa город название 城市 名称 都市"},
    {WORD_ID,
     " id idx index no nr num number code key link edge arc row unnamed stage etape etappe "
     "etapa tappa leg seq order rank numero nummer fid osmid"},
    {WORD_ASIDE, " date day year month country state region province county zip postcode postal "
                 "pays annee datum jahr land pais fecha population pop elevation altitude capacity "
                 "speed lanes demand window unit units type mode coord coords coordinate "
                 "phone tel telephone telefon telefono mobile fax email plz zipcode"},
    {WORD_GRAPH, " source src origin orig tail origine quelle origen origem target tgt dst dest "
                 "destination head sink cible ziel destino destinazione"},
    {WORD_HOURS, " open opens opening close closes closing ready due earliest latest window tw "
                 "ouverture fermeture horaires offnet schliesst offnungszeiten zeitfenster "
                 "apertura cierre horario abertura chiusura orario openingstijden "
                 "hours windows slot timeslot appointment horaire creneau creneaux plage "
                 "oeffnungszeiten offnungszeit lieferzeit lieferfenster horarios ventana franja "
                 "janela orari finestra fascia tijdvenster venster oppettider apningstider "
                 "abningstider godziny часы окно 营业时间 営業時間 时间窗 영업시간"},
    {WORD_OPENS,
     " open opens opening ready earliest ouverture ouvre ouvert debut offnet oeffnet offnung "
     "geoffnet beginn fruhestens apertura abre abertura apre inizio dalle opent vanaf oppnar "
     "apner abner otwarcie acilıs открытие 开门 开始时间 開店 開始 오픈"},
    {WORD_CLOSES,
     " close closes closing due latest deadline until till fermeture ferme jusqu schliesst "
     "schliessung schluss spatestens bis cierre cierra fecho fechamento encerramento chiusura "
     "chiude alle sluit sluiting sluitingstijd tot stanger stenger lukker zamkniecie kapanıs "
     "закрытие "
     "关门 结束时间 閉店 終了 마감"},
    {WORD_STAY,
     " stay service visit dwell duration unloading unload duree arret visite dauer "
     "aufenthalt standzeit verweildauer duracion estancia servicio parada duracao permanencia "
     "servico durata sosta servizio duur verblijf postoj стоянка длительность 停留时间 服务时间 "
     "滞在時間 체류시간"},
    {WORD_BREAK, " break lunch pause mittagspause dejeuner descanso almuerzo almoco pausa pranzo "
                 "pauze przerwa перерыв обед 午休 休憩"},
    {WORD_TRAVEL,
     " travel drive driving ride trajet fahrzeit fahrtzeit viaje viagem viaggio reistijd"},
    {WORD_FORWARD, " forward fwd outbound ab ft aller hin hinweg ida andata heen"},
    {WORD_REVERSE, " reverse rev rcost backward backwards bwd back return inbound ba tf retour "
                   "inverse ruck rueck zuruck ruckweg vuelta volta inverso ritorno terug"},
    {WORD_ADDRESS, " address addresses addr street adresse anschrift strasse direccion endereco "
                   "morada indirizzo adres adress адрес 地址 住所 주소"},
    {WORD_ONE_WAY, " oneway einbahn einbahnstrasse bidirectional twoway"},
};

/* These mean "from" or "to" only as a whole header: "ville de destination" is no start. */
static const char weak_from[] = "de da van fra fran od z skad из от";
static const char weak_to[] = "a bis para til till do dokad fin fim fine в до";

/* With `may_split`, also two words run together, as in "fromnode" or "Zielort". */
static word_set meaning_of(span word, bool may_split)
{
    word_set whole = 0, joined = 0;
    const char start[] = {' ', word.text[0], '\0'};
    for (size_t i = 0; i < sizeof vocabulary / sizeof *vocabulary; i++) {
        for (const char *at = vocabulary[i].words; (at = strstr(at, start));) {
            const size_t size = strcspn(++at, " ");
            if (size > word.size || memcmp(at, word.text, size) != 0) continue;
            if (size == word.size) whole |= vocabulary[i].meaning;
            const word_set rest =
                may_split && size + 1 < word.size ? meaning_of(span_from(word, size), false) : 0;
            if (rest) joined |= vocabulary[i].meaning | rest;
        }
    }
    return whole ? whole : joined;
}

static bool is_capital(char c)
{
    return lower_case(c) != c;
}

/* Puts a space for all that is no letter, and where a capital follows a small letter. */
static span part_words(span header, char *text)
{
    size_t size = 0;
    for (size_t i = 0; i < header.size; i++) {
        const char c = header.text[i];
        if (i > 0 && is_capital(c) && header.text[i - 1] >= 'a') text[size++] = ' ';
        text[size++] = is_letter(c) ? c : ' ';
    }
    return (span){text, size};
}

boucle_error parse_header(span header, word_set *words, header_stem *stem)
{
    *stem = (header_stem){0};
    *words = span_is(header, "#") ? WORD_ID : 0;
    if (header.size > LONGEST_HEADER) return BOUCLE_OK;
    char parted[2 * LONGEST_HEADER], *skeleton;
    if (name_skeleton(part_words(header, parted), &skeleton)) return BOUCLE_NO_MEMORY;
    for (char *c = skeleton; *c; c++) /* a curly apostrophe is now a plain one */
        if (!is_letter(*c)) *c = ' ';
    span rest = trim(span_of(skeleton));
    if (span_among(rest, weak_from)) *words |= WORD_FROM | WORD_WEAK;
    if (span_among(rest, weak_to)) *words |= WORD_TO | WORD_WEAK;
    if (span_is(rest, "one way") || span_is(rest, "sens unique")) *words |= WORD_ONE_WAY;
    for (span word; (word = take_word(&rest)).size;) {
        const word_set meaning = meaning_of(word, true);
        *words |= meaning;
        stem->is_joined |= meaning & WORD_REVERSE && meaning != WORD_REVERSE;
        if (meaning == WORD_FORWARD || meaning == WORD_REVERSE) continue;
        stem->word_count++;
        for (size_t i = 0; i < word.size; i++) stem->hash = 31 * stem->hash + (uint8_t)word.text[i];
    }
    free(skeleton);
    return BOUCLE_OK;
}

boucle_error header_words(span header, word_set *words)
{
    header_stem stem;
    return parse_header(header, words, &stem);
}

int seconds_in(span word)
{
    if (span_among(word, "s sec secs second seconds seconde secondes sek sekunden seg segundos "
                         "secondi seconden сек 秒"))
        return 1;
    if (span_among(word, "minuten minuto minutos minuti minut minuter мин 分 分钟 분")) return 60;
    if (span_among(word, "stunde stunden hora horas ora ore u uur ч 時 小时 시")) return 3600;
    return 60 * minutes_in(word);
}

length_unit unit_of(span word)
{
    if (span_among(word,
                   "km kms kilometre kilometres kilometer kilometers kilometros chilometri км"))
        return (length_unit){.millimetres = 1000000};
    if (span_among(word, "m metre metres meter meters metros metri м"))
        return (length_unit){.millimetres = 1000};
    if (span_among(word, "mi mile miles mileage")) return (length_unit){.millimetres = 1609344};
    return (length_unit){.seconds = seconds_in(word)};
}

boucle_error header_unit(span header, length_unit *unit)
{
    *unit = (length_unit){0};
    if (header.size > LONGEST_HEADER) return BOUCLE_OK;
    char parted[2 * LONGEST_HEADER], *skeleton;
    if (name_skeleton(part_words(header, parted), &skeleton)) return BOUCLE_NO_MEMORY;
    for (span rest = span_of(skeleton), word; (word = take_word(&rest)).size;) {
        const length_unit found = unit_of(word);
        if (found.seconds || found.millimetres) *unit = found;
    }
    free(skeleton);
    return BOUCLE_OK;
}

bool names_end(word_set words, word_set end)
{
    return (words & (WORD_FROM | WORD_TO | WORD_LENGTH | (WORD_PLACE & ~WORD_Z))) == end;
}

bool has_pair(word_set words)
{
    return (words & WORD_FROM && words & WORD_TO) || (words & WORD_X && words & WORD_Y) ||
           (words & WORD_LATITUDE && words & WORD_LONGITUDE);
}

bool is_total(span cell)
{
    if (cell.size && cell.text[cell.size - 1] == ':') cell.size--;
    if (span_starts(cell, "grand ") || span_starts(cell, "row ") || span_starts(cell, "column "))
        take_word(&cell);
    const span word = take_word(&cell);
    const bool qualified = span_is(word, "total") &&
                           span_among(trim(cell), "général general geral result km distance");
    return (qualified || !cell.size) &&
           span_among(word,
                      "total totals sum sums all totaux somme summe gesamt gesamtergebnis "
                      "totale totaal eindtotaal suma soma summa razem Итого Всего 合计 合計 Σ");
}
