"""Bare TCPROS sockets to the node, for peers that do not read or that hang up."""

import io
import socket
import xmlrpc.client

import rosgraph
from moveit_msgs import srv
from rosgraph.network import encode_ros_handshake_header, read_ros_handshake_header
from rospy.msg import serialize_message

from client import PAN, PATIENCE, request

HOPELESS = request({PAN: 1.2}, allowed_planning_time=600)


def call_node(method, *arguments):
    with xmlrpc.client.ServerProxy(rosgraph.Master("/test").lookupNode("/move_group")) as node:
        return getattr(node, method)("/test", *arguments)[2]


def connect(**fields):
    _, host, port = call_node("requestTopic", "/rosout", [["TCPROS"]])
    peer = socket.create_connection((host, port), PATIENCE)
    peer.sendall(encode_ros_handshake_header({"callerid": "/raw", "md5sum": "*", **fields}))
    read_ros_handshake_header(peer, io.BytesIO(), 65536)
    return peer


def hopeless_call():
    """With WALL_AHEAD, a search that goes on for as long as the socket is open."""
    peer, data = connect(service="/plan_kinematic_path"), io.BytesIO()
    serialize_message(data, 0, srv.GetMotionPlanRequest(HOPELESS))
    peer.sendall(data.getvalue())
    return peer
